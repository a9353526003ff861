import assert from 'node:assert/strict';
import fc from 'fast-check';
import type { MissionEvent } from '../../src/mission/events';
import { SqliteStore } from '../../src/state/sqlite-store';
import { folderWith } from '../support/files';
import { at, mission, ring, vehicle } from '../support/missions';
import { Rig } from '../support/rig';

const name = fc.constantFrom('alpha', 'bravo');
const maybe = <T>(...values: T[]) => fc.constantFrom(undefined, ...values);
const events: fc.Arbitrary<MissionEvent> = fc.oneof(
  fc
    .tuple(name, fc.constantFrom(0, 3, 20, 60, 400), fc.constantFrom(400, 403, 430, NaN), fc.nat(9))
    .map(([vehicle, east, altitude, luck]) => ({
      type: 'fix' as const,
      vehicle,
      ...at(east, 0),
      altitude,
      valid: luck > 0,
    })),
  fc.record({
    type: fc.constant('battery'),
    vehicle: name,
    percentage: fc.constantFrom(1, 0.99, 0.8, 0.6, 0.3, 0, -1, 7, NaN),
    voltage: maybe(25.2, 24, 22, 0, 1e9, Infinity),
    current: maybe(0, -16, 16, 1e9, NaN),
  }),
  fc.record({
    type: fc.constant('autopilot'),
    vehicle: name,
    armed: maybe(true, false),
    onMission: maybe(true, false),
    phase: maybe('on_ground', 'in_air', 'landing'),
  }),
  fc.record({
    type: fc.constant('upload'),
    vehicle: name,
    revision: fc.nat(6),
    failure: maybe('busy'),
  }),
  fc.record({
    type: fc.constant('command'),
    command: fc.constantFrom('recall', 'resume'),
    vehicle: name,
  }),
);
const pauses = fc.constantFrom(0, 0, 0, 0.02, 0.5, 1, 1, 7, -50);

describe('any telemetry at all', () => {
  it('leaves a charge from 0 to 1, a state that can be stored, and a way home in the air', () =>
    fc.assert(
      fc.asyncProperty(
        fc.array(fc.tuple(events, pauses), { minLength: 150, maxLength: 200 }),
        async (steps) => {
          const store = new SqliteStore(folderWith());
          const given = mission(
            [vehicle('alpha', { upload: 'mavros' }), vehicle('bravo')],
            ring(4, 400),
          );
          const rig = new Rig(
            { ...given, planner: { ...given.planner, iterations: 20 } },
            { store },
          );
          rig.dispatcher.listen({
            route: ({ vehicle, waypoints }) => {
              const { departure } = rig.dispatcher.overview().vehicles[vehicle === 'alpha' ? 0 : 1];
              assert.ok(!departure?.airborne || waypoints.at(-1)?.kind === 'home');
            },
          });
          for (const [event, pause] of steps) {
            rig.time += pause;
            rig.send(event);
            rig.send({ type: 'tick' });
            await rig.dispatcher.settled();
            assert.deepEqual(
              rig.logs.filter((line) => /not being saved|planning failed/.test(line)),
              [],
            );
            for (const { charge, drain } of rig.status.vehicles) {
              assert.ok(
                !(charge < 0 || charge > 1) && drain > 0.4 && drain < 10,
                `${charge}, ${drain}`,
              );
            }
          }
          await rig.dispatcher.close();
          store.close();
        },
      ),
      { seed: 4, numRuns: 20, endOnFailure: true },
    ));
});
