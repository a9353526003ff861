import assert from 'node:assert/strict';
import { setImmediate as nextTurn } from 'node:timers/promises';
import type { Position } from '../../src/geo/geodesic';
import type { Terrain } from '../../src/geo/terrain/terrain';
import { project, wrapped } from '../../src/web/mercator';
import { cornersOf, cornersOfTrack, profileOf } from '../../src/web/profile';
import { MOST_CELLS, reliefOf } from '../../src/web/relief';
import { reliefAreas } from '../../src/web/relief-areas';
import { ReliefKeeper } from '../../src/web/relief-keeper';
import { simulationReport } from '../../src/web/report';
import { type Profile, type Relief, TOP_LEVEL } from '../../src/web/scene';
import { Watch } from '../../src/web/watch';
import { routeByHand } from '../formats/out/by-hand';
import { near } from '../support/assertions';
import { at, mission, PAD, target, vehicle } from '../support/missions';
import { Rig } from '../support/rig';
import { syntheticTerrain } from '../support/terrain';

/** It rises to the east, and is unknown from 200 m to the west. */
const slope = (origin = PAD) => syntheticTerrain(origin, (east) => (east < -200 ? NaN : east / 5));

/** Nothing outside the relief, and NaN where it says that the ground is unknown. */
function shownAt({ x, y, cell, columns, rows, range, levels }: Relief, place: Position) {
  const point = project(place);
  const [column, row] = [wrapped(point.x - x), point.y - y].map((turns) =>
    Math.floor(turns / cell),
  );
  if (column < 0 || row < 0 || column >= columns || row >= rows) return undefined;
  const level = Buffer.from(levels, 'base64').readUInt16LE(2 * (row * columns + column));
  return level ? range![0] + ((range![1] - range![0]) * (level - 1)) / (TOP_LEVEL - 1) : NaN;
}

const reliefRound = (terrain: Terrain, ...flown: Position[]) =>
  reliefOf(terrain, reliefAreas({ flown, leftOut: [] })[0], Infinity);

describe('the relief', () => {
  it('has the ground in its place, and never takes unknown ground for the sea', () => {
    for (const origin of [PAD, { latitude: -17, longitude: 179.9999 }]) {
      const relief = reliefRound(slope(origin), origin);
      near(shownAt(relief, at(300, 100, origin))!, 60, 1);
      near(shownAt(relief, at(-100, -100, origin))!, -20, 1);
      assert.equal(shownAt(relief, at(-300, 0, origin)), NaN);
    }
    assert.equal(
      reliefRound(
        syntheticTerrain(PAD, () => NaN),
        PAD,
      ).range,
      undefined,
    );
    assert.equal(
      shownAt(
        reliefRound(
          syntheticTerrain(PAD, () => 0),
          PAD,
        ),
        PAD,
      ),
      0,
    );
  });

  it('is bounded in size, and leaves unknown what cannot be read', () => {
    const elevationAt = ({ latitude }: Position) => (latitude > 47.5 ? assert.fail('damaged') : 5);
    const relief = reliefRound({ ...slope(), elevationAt }, PAD, at(0, 90_000));
    assert.ok(relief.columns * relief.rows <= MOST_CELLS);
    assert.deepEqual([shownAt(relief, PAD), shownAt(relief, at(0, 90_000))], [5, NaN]);
  });

  it('keeps only its middle when the files are too slow, and does not call the rest unknown', () => {
    const relief = reliefOf(slope(), reliefAreas({ flown: [PAD], leftOut: [] })[0], 0);
    near(shownAt(relief, PAD)!, 0, 1);
    assert.equal(shownAt(relief, at(300, 0)), undefined);
  });

  it('is finer round the flights, and ignores a stray target', () => {
    const areas = (...leftOut: Position[]) => reliefAreas({ flown: [PAD, at(400, 0)], leftOut });
    const [wide, close] = areas(at(0, 9000));
    assert.deepEqual([wide.height > 10 * close.height, [close]], [true, areas()]);
    assert.deepEqual(areas({ latitude: 0, longitude: 0 }), areas());
  });

  it('waits for a home, and is sampled again only when the mission outgrows it', async () => {
    let samplings = 0;
    const keeper = new ReliefKeeper(slope(), () => samplings++);
    const cover = async (count: number, ...flown: Position[]) => {
      keeper.cover({ flown, leftOut: [] });
      do await nextTurn();
      while (samplings < count);
      return keeper.reliefs;
    };
    assert.equal(await cover(0), undefined);
    const first = await cover(1, PAD);
    assert.equal(await cover(1, PAD, at(30, 30)), first);
    assert.equal(shownAt(first![0], at(1000, 0)), undefined);
    near(shownAt((await cover(2, PAD, at(1000, 0)))![0], at(1000, 0))!, 200, 1);
    assert.equal(samplings, 2);
  });
});

describe('the profile of a flight', () => {
  const hilly = mission([], [], { terrain: slope() });
  const route = routeByHand('alpha', [
    [300, 90, { targetId: 'a' }],
    [-300, 50, { dwell: 5 }],
  ]);

  it('has its legs and stops above the sea, and the ground where that is known', () => {
    const alpha = vehicle('alpha', { homeElevation: 2 });
    const { flight, ground, band } = profileOf(hilly, alpha, cornersOf(route))!;
    assert.deepEqual(
      flight.map(({ distance, elevation, stop }) =>
        `${distance} ${elevation} ${stop ?? ''}`.trim(),
      ),
      ['0 2', '0 32', '300 92 target', '900 52 wait', '1200 32', '1200 2'],
    );
    const groundAt = (metres: number) => ground[Math.round((metres / 1200) * (ground.length - 1))];
    near(groundAt(300)!, 60, 1);
    assert.deepEqual([groundAt(900), band], [null, [20, 120]]);
  });

  it('is left out without terrain, or while the elevation of home is unknown', () => {
    assert.equal(profileOf(mission([], []), vehicle('alpha'), cornersOf(route)), undefined);
    assert.equal(profileOf(hilly, { home: at(-300, 0) }, cornersOf(route)), undefined);
    assert.equal(profileOf(hilly, {}, cornersOf(route)), undefined);
  });

  it("is that of the track in a simulation's report", async () => {
    const flown = mission([vehicle('alpha')], [target('a', 50, 0)], { terrain: slope() });
    const rig = new Rig(flown);
    const watch = new Watch(rig.dispatcher);
    await rig.pass(2);
    await rig.fly('alpha', 50, 0);
    await rig.fly('alpha', 0, 0);
    const [, json] = /id="report">(.*?)<\/script>/.exec(
      simulationReport('', flown, watch).content,
    )!;
    const { flight }: Profile = JSON.parse(json).routes[0].profile;
    const { elevation } = flight.find(({ stop }) => stop === 'target')!;
    // It is told 40 m and reports 30 m, and the planner may believe either.
    near(elevation, 35, 6);
  });

  it('marks the visits and waits of a track', () => {
    const track = [0, 1, 2, 3, 4].map((time) => ({
      ...at(10 * time, 0),
      time,
      elevation: 30,
      waits: time === 2 || time === 3,
    }));
    const stops = cornersOfTrack(track, [at(12, 3)]).map(({ stop }) => stop ?? '');
    assert.deepEqual(stops, ['', 'target', '', 'wait', '']);
  });
});
