import { strFromU8, unzipSync } from 'fflate';
import assert from 'node:assert/strict';
import { pathToFileURL } from 'node:url';
import type { Mission } from '../../src/mission/model';
import { declaredState } from '../../src/routing/declared-state';
import { planMission } from '../../src/routing/plan';
import { price } from '../../src/routing/price';
import { MemoryStore } from '../../src/state/memory-store';
import { cornersOf } from '../../src/web/profile';
import { planReport } from '../../src/web/report';
import { Watch } from '../../src/web/watch';
import { fileWith } from '../support/files';
import { at, mission, ring, target, vehicle } from '../support/missions';
import { Rig } from '../support/rig';
import { choose, press, sees, useBrowser } from './browser';
import { type Station, useStations } from './station';

/** Its first pack reaches only `near`. */
const twoSorties = (rest: Partial<Mission> = {}) =>
  mission(
    [vehicle('alpha', { battery: 0.3, packs: 2, swapTime: 30, capabilities: ['thermal'] })],
    [
      target('near', 100, 0, { deadline: 45 }),
      target('far', 0, 1500, { reward: 5, required: true, needs: ['thermal'] }),
      target('gone', 3000, 0, { deadline: 8 }),
    ],
    rest,
  );

async function flyFirstSortie(rig: Rig) {
  await rig.fly('alpha', 100, 0);
  await rig.pass();
  await rig.fly('alpha', 0, 0);
  const puppet = rig.puppets.alpha;
  for (let second = 0; !rig.status.vehicles[0].awaitsSwap; second++) {
    assert.ok(second < 90, 'it never asks for a pack');
    puppet.height = Math.max(0, puppet.height - 2);
    await rig.pass();
  }
}

async function post(station: Station, path: string, body: string) {
  const response = await fetch(station.address + path, { method: 'POST', body });
  return { status: response.status, text: await response.text() };
}

const order = (station: Station, change: object) =>
  post(station, 'orders', JSON.stringify({ type: 'targets', targets: [change] }));

describe('sorties and deadlines, as the page is told them', () => {
  const open = useStations();

  it('keep what has been flown and swapped', async () => {
    const rig = new Rig(twoSorties());
    const watch = new Watch(rig.dispatcher);
    const row = () =>
      watch
        .look()!
        .timeline!.rows[0].spans.map((s) => [s.kind, s.sortie, s.targets].join(' ').trim());
    await rig.pass(2);
    assert.deepEqual(row(), ['present 1 1', 'swap', 'later 2 1']);
    assert.equal(watch.look()!.targets.get('far')?.sortie, 2);
    await flyFirstSortie(rig);
    assert.deepEqual(row(), ['flown 1 1', 'swap', 'later 2 1']);
    rig.puppets.alpha.charge = 1;
    await rig.pass(15);
    assert.deepEqual(row(), ['flown 1 1', 'swap', 'present 2 1']);
    const { targets, later } = watch.look()!;
    assert.deepEqual([targets.get('far')?.sortie, later], [undefined, []]);
    assert.equal(targets.get('gone')?.state, 'too_late');
  });

  it('name few of many deadlines, the required first', async () => {
    const many = ring(500, 9000).map((one, i) => ({
      ...one,
      deadline: 900 + i,
      required: i === 400,
    }));
    const rig = new Rig(mission([vehicle('alpha')], many));
    const watch = new Watch(rig.dispatcher);
    await rig.pass(2);
    const { deadlines, moreDeadlines } = watch.look()!.timeline!;
    assert.deepEqual([deadlines[0].id, deadlines[1].id, moreDeadlines], ['t400', 't0', 488]);
  });

  it("count from the mission's start after a restart", async () => {
    const [given, store] = [twoSorties(), new MemoryStore()];
    const before = await new Rig(given, { store }).pass(20);
    await before.dispatcher.close();
    const after = new Rig(given, { store });
    after.time = before.time + 100;
    const watch = new Watch(after.dispatcher, given);
    await after.pass(2);
    assert.equal(watch.look()!.time, 121);
  });

  it('tell a wait for a window from a wait for a vehicle', () => {
    const state = declaredState(vehicle('alpha'), { east: 0, north: 0 });
    const route = price({ ...state, holds: new Map([['a', 20]]) }, [target('a', 200, 0)]);
    assert.deepEqual(
      cornersOf(route).flatMap(({ stop }) => stop ?? []),
      ['window', 'target'],
    );
  });

  it("are in a download by the mission's clock, with a warning of what it lacks", async () => {
    const station = await open(twoSorties());
    await station.fly('alpha', 50, 0);
    const zip = await (await fetch(`${station.address}missions.zip`)).arrayBuffer();
    const files = unzipSync(new Uint8Array(zip));
    assert.match(strFromU8(files['warnings.txt']), /alpha: its later sorties are not in/);
    const [, minutes, seconds] = /alpha +flying +(\d+):(\d+)/.exec(
      strFromU8(files['launch-times.txt']),
    )!;
    assert.ok(Math.abs(60 * +minutes + +seconds - station.status.schedule!.sorties[0].endS) <= 1);
  });

  it('come from orders and files, which are told what is wrong', async () => {
    const station = await open(twoSorties());
    const near = target('near', 100, 0);
    assert.match(
      (await order(station, { ...near, notBefore: 50 })).text,
      /deadline, 45 s, is before/,
    );
    assert.match((await order(station, { ...near, deadline: -1 })).text, /deadline -1 is outside/);
    assert.match(
      (await order(station, { ...near, needs: ['lidar'] })).text,
      /lidar, which no vehicle/,
    );
    const { latitude, longitude } = at(0, 50);
    const csv = `id,lat,lon,deadline,required,needs\npond,${latitude},${longitude},600,yes,thermal\n`;
    assert.equal((await post(station, 'files?name=a.csv', csv)).status, 200);
    const { deadline, required, needs } = station.dispatcher.overview().open.get('pond')!;
    assert.deepEqual([deadline, required, needs], [600, true, ['thermal']]);
  });
});

describe('the timeline and terms, in Chromium', () => {
  const visit = useBrowser();
  const open = useStations();

  it('shows sorties, deadlines and a swap on a phone, and resumes', async () => {
    const station = await open(twoSorties({ endBy: 900 }));
    const { page } = await visit(station.address, { viewport: { width: 390, height: 800 } });
    await sees(page, 'Sorties of alpha', /Sortie 1, firm.*Swap, .*Sortie 2, later, .* 1 target/);
    await sees(page, 'Timeline', 'End by 15:00 · 2 deadlines at risk');
    await sees(page, 'Deadlines at risk', /near.*alpha has \d+ s to spare.*gone.*on no sortie/);
    await sees(page, 'alpha', '1 spare pack · Has thermal');
    await choose(page, 'far');
    await sees(page, 'Target', /alpha arrives in .* on sortie 2.*Required · Needs thermal/);
    await press(page, 'Close');
    assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth));

    await flyFirstSortie(station);
    await sees(page, 'Deadlines at risk', /gone.*missed at 0:08/);
    await sees(page, 'Left out targets', /gone.*Too late/);
    await sees(page, 'alpha', 'Needs a fresh pack');
    await press(page, 'Resume', 'article');
    await press(page, 'Resume', 'dialog');
    await page.getByText('Needs a fresh pack', { exact: true }).waitFor({ state: 'hidden' });
  });

  it('stays folded for a plain mission, and sets, keeps and lifts terms', async () => {
    const station = await open(mission([vehicle('alpha')], [target('mast', 100, 0)]));
    const { page } = await visit(station.address);
    const field = (label: string) => page.getByLabel(label, { exact: true });
    const fault = (label: string) =>
      field(label).evaluate((input: HTMLInputElement) => input.validationMessage);
    await choose(page, 'mast');
    assert.equal(await field('Sorties of alpha').isVisible(), false);
    await press(page, 'Withdraw');
    await press(page, 'Withdraw', 'dialog');
    await field('Target').waitFor({ state: 'hidden' });
    await station.pass(30);

    await press(page, 'Add target');
    await field('Map').press('Enter');
    await field('Not before').fill('noon');
    assert.match(await fault('Not before'), /"noon" is not a time/);
    await field('Not before').fill('10:00');
    await field('Deadline').fill('500');
    assert.match(await fault('Deadline'), /earlier than "Not before"/);
    await field('Deadline').fill('900');
    await field('Required').check();
    await press(page, 'Add');
    await sees(page, 'Target', 'Required · Not before 10:00 · Deadline 15:00');
    await station.pass(2);
    await sees(page, 'alpha', /Launches at (9|10):\d\d, for a target's window/);
    await sees(page, 'Target', /alpha arrives in .* That is at 10:\d\d/);
    await sees(page, 'Sorties of alpha', 'Sortie 1');

    await field('New reward').fill('7');
    await press(page, 'Set');
    await sees(page, 'Target', /Required · Not before 10:00 · Deadline 15:00.*Reward 7/);
    await press(page, 'Terms');
    await field('Deadline').fill('');
    await field('Required').uncheck();
    await press(page, 'Save');
    await page.getByText('Not before 10:00', { exact: true }).waitFor();
  });

  it("counts all sorties in a plan's report, with ISO times resolved", async () => {
    const startTime = 1.9e9;
    const given = twoSorties({ startTime, endBy: startTime + 900 });
    given.targets[2].deadline = startTime + 8;
    const { content } = planReport('Test', given, await planMission(given));
    const { page } = await visit(pathToFileURL(fileWith('report.html', content)).href);
    await sees(page, 'Sorties of alpha', /Sortie 1.*Swap.*Sortie 2/);
    await sees(page, 'Timeline', /End by 15:00.*gone.*due 0:08, on no sortie/);
    await sees(page, 'alpha', 'Sortie 2 launches at');
    await sees(page, 'Targets', /^2$/);
  });
});
