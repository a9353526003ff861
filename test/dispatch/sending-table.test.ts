import assert from 'node:assert/strict';
import { type Decision, decide, type Situation } from '../../src/dispatch/sending/table';

/** A flying vehicle whose route is right. */
const SETTLED: Situation = {
  state: 'following',
  armed: false,
  uploads: true,
  missionLost: false,
  priced: true,
  doubtful: false,
  recalled: false,
  planned: true,
  lastOrderDue: false,
  aboutToVisit: false,
  delayIsUp: false,
};

const change = (more: Partial<Situation['change']> = {}) => ({
  change: { blocksOthers: false, liesFarAhead: false, awaitsOthers: false, ...more },
});

type Step = [added: Partial<Situation>, action: Decision['action'], reason: RegExp];

/** Each step adds its facts to the earlier ones, so its rule must beat all of theirs. */
function assertEachOverrules(...steps: Step[]) {
  let situation = SETTLED;
  for (const [added, action, reason] of steps) {
    situation = { ...situation, ...added };
    const decision = decide(Object.freeze(situation));
    const message = `with ${JSON.stringify(added)}: ${JSON.stringify(decision)}`;
    assert.equal(decision.action, action, message);
    assert.match(decision.reason, reason, message);
  }
}

describe('the sending table', () => {
  it('ranks its rules from a mere change of plan up to a lost mission', () =>
    assertEachOverrules(
      [{}, 'nothing', /route is right/],
      [change(), 'plan', /for its plan/],
      [change({ awaitsOthers: true }), 'delay', /yet to let go/],
      [change({ awaitsOthers: true, liesFarAhead: true }), 'nothing', /saved up/],
      [{ flaw: 'a flaw' }, 'plan', /^a flaw$/],
      [{ shortfall: 'a shortfall' }, 'plan', /^a shortfall$/],
      [{ aboutToVisit: true }, 'delay', /about to visit/],
      [{ spoiled: 'spoiled' }, 'plan', /^spoiled$/],
      [{ state: 'ready', armed: true }, 'nothing', /armed/],
      [{ planned: false }, 'nothing', /first plan/],
      [{ recalled: true }, 'home', /recalled/],
      [{ doubtful: true }, 'nothing', /unusable/],
      [{ state: 'overridden' }, 'nothing', /state overridden/],
      [{ lastOrderDue: true }, 'home', /no progress/],
      [{ priced: false }, 'nothing', /unknown/],
      [{ state: 'lost' }, 'home', /out of contact/],
      [{ missionLost: true }, 'nothing', /lost its mission/],
    ));

  it('lets a doubtful reading hold back a change or a flaw, but not a shortfall', () =>
    assertEachOverrules(
      [{ doubtful: true }, 'nothing', /route is right/],
      [change(), 'nothing', /unusable/],
      [{ flaw: 'a flaw' }, 'nothing', /unusable/],
      [{ shortfall: 'a shortfall' }, 'plan', /^a shortfall$/],
    ));

  it('delays a route for a visit or for another vehicle, but only for so long', () => {
    for (const cause of [
      { ...change(), aboutToVisit: true },
      { flaw: 'a flaw', aboutToVisit: true },
      { shortfall: 'a shortfall', aboutToVisit: true },
      change({ awaitsOthers: true }),
    ])
      assertEachOverrules([cause, 'delay', /visit|let go/], [{ delayIsUp: true }, 'plan', /./]);
  });

  it('neither saves up nor awaits others with a change that another vehicle waits for', () =>
    assertEachOverrules(
      [change({ liesFarAhead: true, awaitsOthers: true, blocksOthers: true }), 'plan', /its plan/],
      [{ aboutToVisit: true }, 'delay', /about to visit/],
    ));

  it('orders a recalled vehicle home at once, and not again while that route is right', () => {
    for (const cause of [change({ liesFarAhead: true }), { flaw: 'a flaw' }, { spoiled: 'old' }])
      assertEachOverrules(
        [{ recalled: true, aboutToVisit: true }, 'nothing', /recalled/],
        [cause, 'home', /recalled/],
      );
  });

  it('sends nothing in a state that takes no routes, and in a climb only to a follower', () => {
    const states: Situation['state'][] = [
      ...(['not_heard', 'parked', 'ready', 'taking_off', 'following'] as const),
      ...(['landing', 'overridden', 'down_away', 'lost'] as const),
    ];
    const served = (uploads: boolean) =>
      states.filter(
        (state) => decide({ ...SETTLED, state, uploads, spoiled: 'old' }).action !== 'nothing',
      );
    assert.deepEqual(served(true), ['parked', 'ready', 'following']);
    assert.deepEqual(served(false), ['parked', 'ready', 'taking_off', 'following']);
  });
});
