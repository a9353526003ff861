// Zones in a table: a shape in well-known text, or a position and a radius, in each row.
import { InputError } from '../../input-error';
import { folded, isBlank } from '../cells';
import { degreesOr, systemInPrj, systemNamed } from '../crs';
import { propertiesOf, type Reading, type Shape, visitShapes } from '../features/feature';
import { shapesOfWellKnown } from '../features/geometry';
import { companionOf, type Source } from '../source';
import { findHeader, forEachRow, widthFault } from '../table';
import { headingsOf } from '../targets/columns';
import { columnPairsIn, positionColumnsIn } from '../targets/positions/columns';
import { textOf } from '../text-file';

const SHAPE = /^(wkt|wktgeom|geometry|geom|thegeom|shape|polygon)$/;
const WELL_KNOWN = /^(?:SRID=(\d+); ?)?([a-z]+( ?[ZM]+)? ?(\(|EMPTY).*)$/is;

/** Says whether the text is such a table. Bare positions are none, as they may be one zone's corners. */
export function visitZoneTable(source: Source, text: string, reading: Reading): boolean {
  const [{ name: file }, { crs, warn }, headings] = [source, reading, headingsOf({})];
  const holdsZones = (cells: string[]): boolean =>
    cells
      .map(folded)
      .some(
        (name) =>
          SHAPE.test(name) ||
          (name.startsWith('radius') && columnPairsIn(cells, headings).length > 0),
      );
  const header = findHeader(file, text, (cells) => Number(holdsZones(cells)));
  if (!holdsZones(header.cells)) return false;
  const prj = companionOf(source, 'prj');
  const locate = prj ? systemInPrj(prj.name, textOf(prj)) : degreesOr(crs);
  const [way] = positionColumnsIn({
    file,
    header,
    headings,
    system: prj || crs ? () => locate : undefined,
  });
  const isShape = header.cells.map((heading) => SHAPE.test(folded(heading)));
  forEachRow(file, text, header, (cells, line) => {
    const [place, fault] = [`${file}:${line}`, widthFault(cells, header)];
    // Such a column may also just name the kind of shape.
    const shape = cells.find((cell, at) => isShape[at] && /\d|empty/i.test(cell))?.trim();
    const [, system, wellKnown] = WELL_KNOWN.exec(shape ?? '') ?? [];
    const shapesOf = (): Shape[] => {
      if (fault) throw new InputError(place, fault);
      if (wellKnown)
        return shapesOfWellKnown(
          place,
          wellKnown.toUpperCase(),
          system ? systemNamed(place, `EPSG:${system}`) : locate,
        );
      if (!shape && way?.indexes.some((at) => !isBlank(cells[at])))
        return [{ kind: 'point', position: way.read(place, cells, warn) }];
      if (!shape) return [{ kind: 'none' }];
      throw new InputError(
        place,
        'its shape is not well-known text, such as POLYGON ((8 47, ...))',
      );
    };
    const properties = propertiesOf(
      header.cells.map((heading, at) => [heading, isShape[at] ? '' : cells[at]]),
    );
    visitShapes({ place, properties }, shapesOf, reading.visit);
  });
  return true;
}
