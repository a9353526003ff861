import { strFromU8, unzipSync } from 'fflate';
import assert from 'node:assert/strict';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { sortie } from '../support/cli';
import { fileWith, folderWith } from '../support/files';
import { at, mission, PAD, ring, target, vehicle } from '../support/missions';
import { choose, mapImage, press, sees, useBrowser } from './browser';
import { useStations } from './station';

const HOSTILE = '</script><img src=x onerror="document.title=1"><!--';

const survey = () =>
  mission(
    [vehicle('alpha')],
    [target('near', 100, 0, { reward: 2 }), target('mast', 400, 300, { reward: 5 })],
  );

describe("the operator's page, in Chromium", () => {
  const visit = useBrowser();
  const open = useStations();

  it('follows a flight, raises an alarm, and asks nothing of any other server', async () => {
    const station = await open(
      mission([vehicle('alpha')], [target('near', 100, 0), target('far', 9000, 0)]),
    );
    const { page, requests } = await visit(station.address);
    await sees(page, 'Planned', /^1$/);
    await sees(page, 'Log', /replanned for .*new route for alpha/);
    await choose(page, 'far');
    await sees(page, 'Target', /Out of range: needs [\d.]+ Wh, alpha has/);
    await choose(page, 'near');
    // 12 s of climbing and 10 s of cruising, less what has passed since the route was timed.
    await sees(page, 'Target', /alpha arrives in 0:2[12], with 9[78]% charge/);

    await station.fly('alpha', 100, 0);
    await station.pass();
    await sees(page, 'Target', 'Visited by alpha');
    await sees(page, 'Collected', /^1$/);
    await sees(page, 'alpha', 'homeward');

    station.puppets.alpha.silent = true;
    await station.pass(7);
    await page.getByRole('alert').getByText('alpha has sent no usable').waitFor();
    assert.match(await page.title(), /^ALARM/);
    assert.deepEqual(
      requests.filter((url) => !url.startsWith(station.address)),
      [],
    );
  });

  it('adds a target where the map is tapped, changes its reward and withdraws it', async () => {
    const station = await open(survey());
    const { page } = await visit(station.address, {
      hasTouch: true,
      viewport: { width: 800, height: 1100 },
    });
    await sees(page, 'Planned', /^7$/);
    const [map, before] = [page.getByLabel('Map', { exact: true }), await mapImage(page)];
    const { width, height } = (await map.boundingBox())!;
    // The middle of the mission, which is drawn a little high to clear the legend.
    const position = { x: width / 2, y: height / 2 - 14 };
    await press(page, 'Add target');
    await map.tap({ position });
    await page.getByLabel('Id', { exact: true }).fill('smoke');
    await page.getByLabel('Reward', { exact: true }).fill('30');
    await press(page, 'Add');
    await sees(page, 'Target', /smoke.*alpha arrives in/);
    const added = station.route('alpha').targets.find(({ id }) => id === 'smoke')!;
    const middle = at(200, 150);
    assert.ok(
      Math.hypot(added.latitude - middle.latitude, added.longitude - middle.longitude) < 5e-5,
    );

    await press(page, 'Close');
    assert.notEqual(await mapImage(page), before);
    await map.tap({ position });
    await page.getByLabel('New reward').fill('12');
    await press(page, 'Set');
    await sees(page, 'Target', 'Reward 12');
    await station.pass();
    await sees(page, 'Planned', /^19$/);

    await press(page, 'Withdraw');
    await press(page, 'Withdraw', 'dialog');
    await sees(page, 'Planned', /^7$/);
    assert.deepEqual(station.ids('alpha').sort(), ['mast', 'near']);
    assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth));
  });

  it('recalls only after a confirmation, and resumes', async () => {
    const station = await open(survey());
    await station.fly('alpha', 0, 50);
    const { page } = await visit(station.address);
    await press(page, 'Recall all');
    await press(page, 'Cancel');
    await press(page, 'Recall', 'article');
    assert.equal(station.route('alpha').status, 'planned');
    await press(page, 'Recall', 'dialog');
    await sees(page, 'alpha', 'recalled');
    assert.deepEqual([station.route('alpha').status, station.ids('alpha')], ['returning', []]);

    await press(page, 'Resume all');
    await press(page, 'Resume', 'dialog');
    await sees(page, 'Planned', /^7$/);
    assert.equal(station.ids('alpha').length, 2);
  });

  it('takes a dropped file, explains a bad one, and downloads the missions, with a token', async () => {
    const station = await open(survey(), { token: 'open-sesame' });
    const { page } = await visit(`${station.address}?token=open-sesame`);
    const { latitude, longitude } = at(50, 80);
    const dataTransfer = await page.evaluateHandle((text) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([text], 'ponds.csv'));
      return transfer;
    }, `lat,lon,reward\n${latitude},${longitude},10\n`);
    await page.dispatchEvent('body', 'drop', { dataTransfer });
    await sees(page, 'Planned', /^17$/);

    await page.setInputFiles('[type=file]', fileWith('bad.csv', 'lat,lon\n47,8\n95,8\n'));
    await page.getByRole('status').getByText('bad.csv:3').waitFor();

    const [download] = await Promise.all([page.waitForEvent('download'), press(page, 'Download')]);
    const files = unzipSync(readFileSync(await download.path()));
    assert.match(strFromU8(files['alpha.waypoints']), /^QGC WPL 110/);
    assert.match(strFromU8(files['plan.csv']), /ponds-1/);
  });

  it('shows that the node is lost, and starts afresh with the next one', async () => {
    const first = await open(survey());
    const { page } = await visit(first.address);
    await sees(page, 'Planned', /^7$/);
    await first.close();
    await page.getByRole('alert').getByText('NODE LOST').waitFor();
    assert.ok(await page.locator('.toolbar').evaluate((toolbar: HTMLElement) => toolbar.inert));

    await open(mission([vehicle('bravo')], [target('other', 50, 0)]), { port: first.port });
    await sees(page, 'bravo', 'landed');
    assert.equal(await page.getByRole('alert').textContent(), '');
    await page.getByLabel('Find any target').fill('mast');
    await page.getByText('Found · 0').waitFor();
  });

  it('shows and finds targets by their titles, which may be the same', async () => {
    const gloves = [
      target('u1', 90, 0, { title: 'Glove' }),
      target('u2', 9000, 0, { title: 'Glove' }),
    ];
    const station = await open(mission([vehicle('alpha')], gloves));
    const { page } = await visit(station.address);
    await press(page, 'Glove', '.left-out');
    await sees(page, 'Target', /^Glove.*Left out.*u2/);
    await page.getByLabel('New reward').fill('7');
    await press(page, 'Set');
    await sees(page, 'Target', /^Glove.*Reward 7 .*u2/);
    await page.getByLabel('Find any target').fill('glo');
    await page.getByText('Found · 2').waitFor();
  });

  it('keeps hostile ids and names as text', async () => {
    const hostile = mission([vehicle(HOSTILE)], [target(HOSTILE, 90, 0)]);
    const { page } = await visit((await open(hostile, { title: HOSTILE })).address);
    await choose(page, HOSTILE);
    await sees(page, 'Target', `${HOSTILE} arrives`);
    await sees(page, 'Log', HOSTILE);
    assert.equal(await page.locator('img').count(), 0);
  });

  it('gets all of 10,000 targets, and tiles from the server that is set', async () => {
    const tiles = createServer((_, response) => response.writeHead(404).end());
    await once(tiles.listen(0, '127.0.0.1').unref(), 'listening');
    const url = `http://127.0.0.1:${(tiles.address() as AddressInfo).port}/{z}/{x}/{y}.png`;
    const asked = once(tiles, 'request');
    const station = await open(mission([vehicle('alpha')], ring(10_000, 9000)), { tiles: { url } });
    const { page } = await visit(station.address);
    await page.getByText('Left out · 10,000').waitFor();
    assert.match((await asked)[0].url, /^\/\d+\/\d+\/\d+\.png$/);
    tiles.close();
  });

  for (const [command, fate] of [
    ['plan', /alpha arrives 0:\d\d after the start/],
    ['simulate', /Visited by alpha/],
  ] as const) {
    it(`opens the report of ${command} from a file, with no request`, async () => {
      const file = fileWith(
        'mission.json',
        JSON.stringify({
          vehicles: [
            { name: 'alpha', home: PAD, capacity_wh: 100, cruise_power: 360, cruise_speed: 10 },
          ],
          targets: [target(HOSTILE, 100, 0), target('far', 9000, 0)],
        }),
      );
      const out = folderWith();
      assert.equal(sortie(command, file, '--out', out).status, 0);
      const address = pathToFileURL(join(out, 'report.html')).href;
      const { page, requests } = await visit(address);
      await sees(page, 'Left out targets', /far.*Out of range.*needs [\d.]+ Wh/);
      await page.getByRole('img', { name: 'Charge on the way' }).waitFor();
      await choose(page, HOSTILE);
      await sees(page, 'Target', fate);
      assert.equal(await page.getByRole('button', { name: /Recall|Withdraw/ }).count(), 0);
      assert.deepEqual(requests, [address]);
    });
  }
});
