import { InputError } from '../../input-error';
import { folded, quote } from '../cells';
import { type Axis, positionFromCells, positionFromPair } from '../coordinates';
import type { Warn } from '../source';
import { forEachRow, widthFault } from '../table';
import type { Column } from './columns';
import { layoutOf } from './table-layout';
import type { TargetList, TargetOptions } from './target-list';

/** Which coordinate comes first under a heading. Where it does not say, it warns once. */
function orderUnder(place: string, heading: string, warn: Warn): () => Axis {
  const name = folded(heading);
  let first: Axis | undefined;
  if (/lat.*(lon|lng)|^yx$/.test(name)) first = 'latitude';
  else if (/(lon|lng).*lat|^xy$/.test(name)) first = 'longitude';
  return () => {
    if (!first)
      warn(
        `${place}: ${quote(heading)} is read as latitude, then longitude; call it "lat,lon" or "lon,lat" to say which`,
      );
    return (first ??= 'latitude');
  };
}

export function addTable(
  list: TargetList,
  file: string,
  text: string,
  options: TargetOptions,
): void {
  const { header, columns } = layoutOf(file, text, options.columns ?? {}, options.warn);
  const paired = columns.position >= 0;
  const firstAxis = orderUnder(
    `${file}:${header.line}`,
    header.cells[columns.position] ?? '',
    options.warn,
  );
  forEachRow(file, text, header, (cells, line) => {
    const place = `${file}:${line}`;
    const fault = widthFault(cells, header);
    if (fault) throw new InputError(place, fault);
    if (
      cells.some(
        (text) => text.includes('\n') && text.split(header.delimiter).length >= cells.length,
      )
    ) {
      options.warn(
        `${place}: a quoted cell that ends here seems to hold whole rows; is a quote left open?`,
      );
    }
    const cell = (column: Column): string =>
      columns[column] < 0 ? '' : cells[columns[column]].trim();
    const coordinates = paired ? cell('position') : `${cell('latitude')} ${cell('longitude')}`;
    list.add({
      place,
      line,
      position: paired
        ? positionFromPair(place, coordinates, firstAxis)
        : positionFromCells(place, cell('latitude'), cell('longitude')),
      id: cell('id'),
      reward: cell('reward'),
      dwell: cell('dwell'),
      not_before: cell('not_before'),
      deadline: cell('deadline'),
      required: cell('required'),
      needs: cell('needs'),
      decimalMark:
        !coordinates.includes('.') && (coordinates.includes(',') || header.delimiter === ';')
          ? ','
          : '.',
    });
  });
}
