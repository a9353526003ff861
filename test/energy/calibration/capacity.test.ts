import assert from 'node:assert/strict';
import { capacityOf } from '../../../src/energy/calibration/capacity';
import type { Pack, PackHistory } from '../../../src/energy/calibration/flight-log';
import { interpolated } from '../../../src/energy/calibration/statistics';

interface Use {
  /** What the pack truly holds, and its true charge at either end. */
  wh?: number;
  from?: number;
  to: number;
  /** The percentage that it reports at a true charge. */
  reports?: (charge: number, flying: boolean) => number;
  rests?: boolean;
}

const restingVolts = (charge: number) =>
  4 * interpolated([0, 0.1, 0.3, 0.5, 0.7, 1], [3.3, 3.69, 3.77, 3.84, 3.95, 4.2], charge);

/** Synthetic flights at 360 W, which is 0.1 Wh a second, each on a pack of its own. */
function packOf(...uses: Use[]): Pack {
  const history: PackHistory = { time: [], volts: [], watts: [], charge: [] };
  for (const {
    wh = 100,
    from = 1,
    to,
    reports = (charge: number) => 100 * charge,
    rests = true,
  } of uses) {
    const add = (charge: number, flying: boolean) => {
      history.time.push(history.time.length);
      history.volts.push(restingVolts(charge) - (flying ? 0.4 : 0));
      history.watts.push(flying ? 360 : 0);
      history.charge.push(Math.round(reports(charge, flying)));
    };
    for (let second = 0; second < 5; second++) add(from, false);
    for (let charge = from; charge > to + 1e-9; charge -= 0.1 / wh) add(charge, true);
    for (let second = 0; rests && second < 5; second++) add(to, false);
  }
  return { histories: new Map([[0, history]]), share: 1 };
}

const capacity = (...packs: Pack[]) => capacityOf([{ file: 'log', parts: [], packs }]);

function assertWh(packs: Pack[], least: number, most: number) {
  const wh = capacity(...packs)?.wh ?? NaN;
  assert.ok(wh >= least && wh <= most, `${wh}`);
}

describe('the capacity that logs show', () => {
  it('is a little under the truth when the charge is counted', () => {
    assertWh([packOf({ to: 0.2 })], 95, 100);
    assertWh([packOf({ from: 0.9, to: 0.5 })], 88, 100);
    assertWh([packOf({ to: 0.5, rests: false })], 90, 100);
  });

  it('is not given for a short flight', () =>
    assert.equal(capacity(packOf({ to: 0.75 })), undefined));

  it('is only what was drawn when the percentage comes from voltage', () => {
    const reports = (charge: number, flying: boolean) => 100 * charge * (flying ? 0.6 : 1);
    assertWh([packOf({ to: 0.1, reports })], 89, 90);
    assert.equal(capacity(packOf({ to: 0.6, reports })), undefined);
  });

  it('is only what was drawn when there is no percentage', () => {
    assertWh([packOf({ to: 0.2, reports: () => -1 })], 79, 80);
    assert.equal(capacity(packOf({ to: 0.2, reports: () => -1, rests: false })), undefined);
  });

  it('goes by voltage when the autopilot takes the pack for twice what it is', () => {
    const pack = packOf({ to: 0.3, reports: (charge) => 50 + 50 * charge });
    assertWh([pack], 90, 100);
    assert.match(capacity(pack)!.basis.join(), /voltage of a LiPo would show a fall of 70%/);
  });

  it('rests on a default setting only if the voltage at rest is known', () => {
    const setting = { name: 'BATT_CAPACITY', mah: 3300, isDefault: true };
    const { basis } = capacity({ ...packOf({ to: 0.5 }), setting })!;
    assert.match(basis.join(), /BATT_CAPACITY = 3300 mAh, which is the default/);
    assert.equal(capacity({ ...packOf({ to: 0.5, rests: false }), setting }), undefined);
  });

  it('is that of the smaller pack when one is changed for another', () => {
    assertWh([packOf({ to: 0.2 }, { wh: 60, to: 0.2 })], 57, 60);
    const unaware = { to: 0.2, reports: () => NaN };
    assertWh([packOf(unaware, unaware)], 79, 80);
  });

  it('is what several packs give until the first is empty', () => {
    const half = (use: Use) => ({ ...packOf(use), share: 0.5 });
    assertWh([half({ to: 0.2 }), half({ wh: 200, to: 0.6 })], 190, 200);
    assert.equal(capacity(half({ to: 0.2 }), half({ to: 0.9 })), undefined);
  });

  it('is the least of all logs', () => {
    const logs = [100, 80].map((wh) => ({
      file: `${wh}`,
      parts: [],
      packs: [packOf({ wh, to: 0.2 })],
    }));
    assert.equal(capacityOf(logs)?.file, '80');
  });
});
