import assert from 'node:assert/strict';
import { missionOf } from '../../src/ros/parameters';
import { sortie } from '../support/cli';
import { fileWith } from '../support/files';

const REFUSAL = /the exact solver plans for one vehicle, not 2/;
const POINTS = '0 0 4\n0 0 0\n1 0 10\n0 1 20\n9 9 50\n';

const pair = (solver: string) =>
  fileWith(
    'pair.yaml',
    `vehicle_defaults: { home: { latitude: 47, longitude: 8 }, capacity_wh: 99, cruise_power: 450, cruise_speed: 8 }
vehicles: [{ name: alpha }, { name: bravo, battery: 0 }]
planner: { solver: ${solver} }`,
  );

describe('--solver exact', () => {
  it("prints the bound, with the depot's score", () => {
    const file = fileWith('one.txt', `4 1\n${POINTS}`);
    const { stdout } = sortie('solve', file, '--solver', 'exact', '--iterations', '99', '--json');
    const { reward, bound, optimal } = JSON.parse(stdout);
    assert.deepEqual({ reward, bound, optimal }, { reward: 34, bound: 34, optimal: true });
  });

  it('is refused for several vehicles, even if only one can fly', () => {
    for (const { status, stderr } of [
      sortie('solve', fileWith('two.txt', `4 2\n${POINTS}`), '--solver', 'exact'),
      sortie('plan', pair('search'), '--solver', 'exact'),
      sortie('simulate', pair('exact')),
    ]) {
      assert.equal(status, 2);
      assert.match(stderr, REFUSAL);
    }
  });

  it('is refused for several vehicles as the node starts', () => {
    const parameters = { mission: pair('search'), solver: 'exact', use_sim_time: false } as const;
    assert.throws(() => missionOf(parameters, () => {}), { name: 'InputError', message: REFUSAL });
  });
});
