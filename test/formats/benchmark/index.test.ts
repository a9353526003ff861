import assert from 'node:assert/strict';
import { readBenchmark } from '../../../src/formats/benchmark';
import { InputError } from '../../../src/input-error';
import { distanceOf, type Metric } from '../../../src/planner/metric';
import type { Problem } from '../../../src/planner/problem';
import { CHAO, fixtureWriter, OPLIB } from './fixture';

const TSILIGIRIDES = '15 1\n0 0 0\n8 0 0\n4 -3.5 5';

function tsp(size: number, type: string, body: string): string {
  return `TYPE: TSP (a remark)\nDIMENSION: ${size}\nEDGE_WEIGHT_TYPE: ${type}\n${body}`;
}

function explicit(layout: string, weights: string, size = 4): string {
  return tsp(size, 'EXPLICIT', `EDGE_WEIGHT_FORMAT: ${layout}\nEDGE_WEIGHT_SECTION\n${weights}`);
}

describe('readBenchmark', () => {
  const write = fixtureWriter();

  function problemIn(content: string | Buffer): Problem {
    const benchmark = readBenchmark(write(content));
    assert.ok(benchmark.kind === 'orienteering');
    return benchmark.problem;
  }

  function metricIn(content: string): Metric {
    const benchmark = readBenchmark(write(content));
    assert.ok(benchmark.kind === 'tour');
    return benchmark.metric;
  }

  it("reads OPLib, and keeps the depot's score", () => {
    const [x, y] = [Float64Array.of(0, 3, 3, 0), Float64Array.of(0, 0, 4, 4)];
    assert.deepEqual(problemIn(OPLIB), {
      metric: { kind: 'plane', x, y, rounding: 'nearest' },
      rewards: Float64Array.of(7, 10, 20, 1),
      agents: [{ start: 0, end: 0, budget: 12 }],
    });
  });

  it('follows node numbers and the depot section', () => {
    const moved = OPLIB.replace('1 7\n2 10', '2 10\n1 7').replace('1\n-1', '3 -1');
    assert.deepEqual(problemIn(moved), {
      ...problemIn(OPLIB),
      agents: [{ start: 2, end: 2, budget: 12 }],
    });
  });

  it('reads Chao and Dang, where the last point is the end', () => {
    const agent = { start: 0, end: 2, budget: 10.5 };
    assert.deepEqual(problemIn(CHAO).agents, [agent, agent]);
    assert.deepEqual(problemIn(CHAO).rewards, Float64Array.of(1, 5, 2));
    assert.deepEqual(problemIn(CHAO.replace(/[ \t]/g, ';')), problemIn(CHAO));
  });

  it('reads Tsiligirides, where the second point is the end and nothing is rounded', () => {
    const { agents, metric } = problemIn(TSILIGIRIDES);
    assert.deepEqual(agents, [{ start: 0, end: 1, budget: 15 }]);
    assert.equal(distanceOf(metric)(0, 2), Math.sqrt(28.25));
  });

  it('reads UTF-16, Windows line ends and blank lines', () => {
    for (const text of [OPLIB, CHAO, TSILIGIRIDES]) {
      const saved = Buffer.from(`\ufeff\r\n${text.replaceAll('\n', ' \r\n\r\n')}`, 'utf16le');
      assert.deepEqual(problemIn(saved), problemIn(text));
    }
  });

  // On TSPLIB's globe a degree is 111.3 km, and 10.30 means ten and a half of them.
  for (const [type, point, cost] of [
    ['EUC_2D', '10 1', 10],
    ['CEIL_2D', '10 1', 11],
    ['ATT', '10 1', 4],
    ['GEO', '-10.30 0', 1169],
  ] as const) {
    it(`measures ${type}`, () => {
      const distance = distanceOf(metricIn(tsp(2, type, `NODE_COORD_SECTION\n1 0 0\n2 ${point}`)));
      assert.deepEqual([distance(0, 1), distance(1, 0), distance(1, 1)], [cost, cost, 0]);
    });
  }

  for (const [layout, weights] of Object.entries({
    FULL_MATRIX: '99 1 2 3\n1 99 4 5\n2 4 99 6\n3 5 6 99',
    UPPER_ROW: '1 2 3 4\n5 6',
    LOWER_COL: '1 2 3 4 5 6',
    LOWER_ROW: '1 2 4 3 5 6',
    UPPER_COL: '1 2 4 3 5 6',
    UPPER_DIAG_ROW: '0 1 2 3 0 4 5 0 6 0',
    LOWER_DIAG_COL: '0 1 2 3 0 4 5 0 6 0',
    LOWER_DIAG_ROW: '0 1 0 2 4 0 3 5 6 0\nDISPLAY_DATA_SECTION\n1 0 0',
    UPPER_DIAG_COL: '0 1 0 2 4 0 3 5 6 0',
  })) {
    it(`reads the layout ${layout}`, () => {
      const costs = Float64Array.of(0, 1, 2, 3, 1, 0, 4, 5, 2, 4, 0, 6, 3, 5, 6, 0);
      assert.deepEqual(metricIn(explicit(layout, weights)), { kind: 'matrix', size: 4, costs });
    });
  }

  const faults: [content: string, message: string][] = [
    [' \n', ': the file is empty'],
    ['<html>', ':1: no TSPLIB'],
    [OPLIB.replace('2 3 0', '2 NaN 0'), ':8: x is not a number: "NaN"'],
    [OPLIB.replace('2 3 0', '2 3 0x10'), ':8: y is not a number'],
    [OPLIB.replace('2 3 0', '2 3 2e15'), ':8: y is beyond 1e15'],
    [OPLIB.replace('2 3 0', '2 3'), ':8: expected 3 values'],
    [OPLIB.replace('2 3 0', '1 3 0'), ':8: node 1 is listed twice'],
    [OPLIB.replace('2 3 0', '5 3 0'), ':8: the node must be a whole number from 1 to 4'],
    [OPLIB.replace('2 10', '2 -10'), ':13: the score is negative'],
    [OPLIB.replace(': 12', ': -1'), ':4: COST_LIMIT is negative'],
    [OPLIB.replace(': 4', ': 99999999999'), ':3: DIMENSION must be a whole number'],
    [OPLIB.replace(': 4', ': 3'), ':10: NODE_COORD_SECTION has 4 rows, but DIMENSION is 3'],
    [OPLIB.replace(': OP', ': ATSP'), ':2: TYPE "ATSP" is not one of'],
    [OPLIB.replace('EUC_2D', 'EUC_3D'), ':5: EDGE_WEIGHT_TYPE "EUC_3D" is not one of'],
    [OPLIB.replace('NAME', 'TYPE'), ':2: TYPE is given twice'],
    [OPLIB.replace('DEPOT', 'FIXED_EDGES'), ':16: "FIXED_EDGES_SECTION" is not supported'],
    [OPLIB.replace('COST_LIMIT :', 'COST_LIMIT'), ':4: expected "KEY : value"'],
    [OPLIB.split('4 0 4')[0], ':9: NODE_COORD_SECTION has 3 rows'],
    [OPLIB.split('NODE_SCORE')[0], ':10: the file ends without NODE_SCORE_SECTION'],
    [OPLIB.split('-1')[0], ':17: DEPOT_SECTION must hold one node, then -1'],
    [tsp(5001, 'GEO', ''), ':2: GEO costs need a table, which holds at most 5000 nodes'],
    [explicit('UPPER_ROW', '1 2 3\n4 5'), ':7: too few weights'],
    [explicit('UPPER_ROW', '1 2 3\n4 5 6\n7'), ':8: too many weights'],
    [explicit('UPPER_ROW', '1 -2 3 4 5 6'), ':6: a weight is negative'],
    [explicit('FULL_MATRIX', '0 1\n2 0', 2), ':7: the matrix is not symmetric'],
    ['n 3\nm 2', ':2: the file ends before tmax'],
    [CHAO.replace('m 2', 'k 2'), ':2: expected m and its value'],
    [CHAO.replace('m 2', 'm 0'), ':2: m must be a whole number from 1 to 256'],
    [CHAO.replace('n 3', 'n 4'), ':6: the file ends after 3 of 4 points'],
    [CHAO.replace('n 3', 'n 2'), ':6: more than the 2 points'],
    ['15 1\n0 0 0', ':2: the file ends before its end point'],
    [TSILIGIRIDES.replace('3.5', '3,5'), ':4: y is not a number'],
  ];
  for (const [content, message] of faults) {
    it(`refuses with "FILE${message}"`, () => {
      const file = write(content);
      assert.throws(
        () => readBenchmark(file),
        (error) => error instanceof InputError && error.message.startsWith(file + message),
      );
    });
  }
});
