import type { Benchmark } from './benchmark';
import { type Line, MOST_NODES } from './line';
import { TsplibDocument } from './tsplib-document';
import { readMetric } from './tsplib-metric';

/** The first node, unless a list that ends in -1 names another. */
function readDepot(document: TsplibDocument, size: number): number {
  const section = document.find('DEPOT_SECTION');
  if (!section) return 0;
  const words = section.rows.flatMap((line) => line.words());
  if (words.length !== 2 || words[1] !== '-1') {
    throw (section.rows.at(-1) ?? section.line).error('DEPOT_SECTION must hold one node, then -1');
  }
  return section.rows[0].count('the depot', words[0], 1, size) - 1;
}

/** Reads TSPLIB's `TYPE: TSP`, and OPLib's `TYPE: OP`, which adds scores and a budget. */
export function readTsplib(lines: Line[]): Benchmark {
  const document = new TsplibDocument(lines);
  const type = document.choice('TYPE', ['TSP', 'OP']);
  const dimension = document.get('DIMENSION');
  const size = dimension.line.count('DIMENSION', dimension.value, 1, MOST_NODES);
  const metric = readMetric(document, size);
  if (type === 'TSP') return { kind: 'tour', metric };

  const limit = document.get('COST_LIMIT');
  const budget = limit.line.amount('COST_LIMIT', limit.value);
  const scores = document.nodeRows('NODE_SCORE_SECTION', size, ['score'], (line, [score]) =>
    line.amount('the score', score),
  );
  const depot = readDepot(document, size);
  const agents = [{ start: depot, end: depot, budget }];
  return { kind: 'orienteering', problem: { metric, rewards: Float64Array.from(scores), agents } };
}
