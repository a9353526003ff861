import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseInstance } from '../../bench/checker/parse';
import { scorePlan, scoreTour } from '../../bench/checker/score';
import { SOLOMON } from '../formats/benchmark/fixture';

const TEAM = 'n;5\r\nm;2\r\ntmax;8\r\n0;0;1\r\n0;3;10\r\n4;3;20\r\n2;0;40\r\n4;0;0\r\n';

const tsplib = (type: string, body: string) =>
  parseInstance(`NAME : x\nDIMENSION: 3\nEDGE_WEIGHT_TYPE : ${type}\n${body}\nEOF\n`);

describe("the benchmark's checker", () => {
  const team = parseInstance(TEAM);
  const plan = (text: string) => text.split('|').map((route) => [...route].map(Number));

  it("scores a sound plan, with each depot's score once", () => {
    assert.equal(scorePlan(team, plan('014|034')), 51);
    assert.equal(scorePlan(team, plan('|024')), 21);
  });

  for (const [fault, routes, message] of [
    ['a route over budget', '0124', /costs 10, over its budget of 8/],
    ['a target twice in a route', '0334', /node 3 is visited twice/],
    ['a target in two routes', '034|034', /node 3 is visited twice/],
    ['a depot as a stop', '004', /node 0 is visited twice/],
    ['a wrong start', '34', /does not run from 0 to 4/],
    ['a wrong end', '030', /does not run from 0 to 4/],
    ['an unknown node', '094', /there is no node 9/],
    ['a route too many', '014|024|034', /more routes than vehicles/],
  ] as const) {
    it(`catches ${fault}`, () => assert.throws(() => scorePlan(team, plan(routes)), message));
  }

  it('keeps time windows, services and the closing of the depot', () => {
    const timed = parseInstance(SOLOMON, 2);
    assert.equal(scorePlan(timed, plan('010|020')), 12);
    assert.throws(() => scorePlan(timed, plan('0120')), /node 2 is reached at 13.6/);
    assert.throws(() => scorePlan(timed, plan('030')), /node 0 is reached at 31/);
  });

  it('reads a Tsiligirides file, whose second point is the end', () => {
    assert.equal(scorePlan(parseInstance('8\t1\n0 0 0\n4 0 0\n0 3 7\n'), plan('021')), 7);
  });

  it('reads the scores, depot and budget of an OPLib file', () => {
    const points = 'NODE_COORD_SECTION\n1 0 0\n2 0 3\n3 4 0';
    const scores = 'NODE_SCORE_SECTION\n1 5\n2 6\n3 7\nDEPOT_SECTION\n2\n-1';
    const instance = tsplib('EUC_2D', `COST_LIMIT : 9\n${points}\n${scores}`);
    assert.equal(scorePlan(instance, plan('101')), 11);
    assert.throws(() => scorePlan(instance, plan('121')), /over its budget/);
  });

  it("follows TSPLIB's distances", () => {
    const points = 'NODE_COORD_SECTION\n1 0 0\n2 10 2\n3 0 0.30';
    assert.equal(tsplib('EUC_2D', points).distance(0, 1), 10);
    assert.equal(tsplib('CEIL_2D', points).distance(0, 1), 11);
    assert.equal(tsplib('ATT', points).distance(0, 1), 4);
    assert.equal(tsplib('GEO', points).distance(0, 2), 56);
  });

  it('reads tables, and measures only complete tours', () => {
    for (const [format, weights] of [
      ['UPPER_ROW', '1 2\n4'],
      ['LOWER_DIAG_ROW', '0 1 0 2\n4 0'],
    ]) {
      const table = tsplib(
        'EXPLICIT',
        `EDGE_WEIGHT_FORMAT: ${format}\nEDGE_WEIGHT_SECTION\n${weights}`,
      );
      assert.equal(table.distance(2, 0), 2);
      assert.equal(scoreTour(table, [0, 2, 1, 0]), 7);
      assert.throws(() => scoreTour(table, [0, 1, 0]), /misses a node/);
    }
  });

  it('imports nothing but Node and its own folder', () => {
    const folder = join(__dirname, '../../bench/checker');
    for (const file of readdirSync(folder)) {
      assert.doesNotMatch(readFileSync(join(folder, file), 'utf8'), /from '(?!\.\/|node:)/);
    }
  });
});
