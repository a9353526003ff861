import { strFromU8, unzipSync } from 'fflate';
import assert from 'node:assert/strict';
import { pathToFileURL } from 'node:url';
import type { Page } from 'playwright-core';
import type { Geofence } from '../../src/geo/fence/zone';
import type { Plan } from '../../src/mission/model';
import { planReport } from '../../src/web/report';
import { routeByHand } from '../formats/out/by-hand';
import { fileWith } from '../support/files';
import { at, mission, PAD, target, vehicle } from '../support/missions';
import { syntheticTerrain } from '../support/terrain';
import { mapImage, press, sees, useBrowser } from './browser';
import { useStations } from './station';

const terrain = syntheticTerrain(PAD, (east, north) => (north > 150 ? NaN : 400 + east / 20));
const profiles = (page: Page) => page.getByRole('img', { name: 'Profile over the ground' });

/** The share of the map's pixels that are green, as low ground is. */
async function greenShare(page: Page) {
  await mapImage(page);
  return page.getByLabel('Map', { exact: true }).evaluate((canvas: HTMLCanvasElement) => {
    const { data } = canvas.getContext('2d')!.getImageData(0, 0, canvas.width, canvas.height);
    let green = 0;
    for (let at = 0; at < data.length; at += 4) green += Number(data[at + 1] > data[at + 2] + 10);
    return (4 * green) / data.length;
  });
}

describe('terrain and turns, in Chromium', () => {
  const visit = useBrowser();
  const open = useStations();

  it('are in a report, which is framed on its routes and asks for nothing', async () => {
    const routes = [
      routeByHand(
        'alpha',
        [
          [300, 50, { targetId: 'a' }],
          [100, 40, { dwell: 5 }],
        ],
        25,
      ),
      routeByHand('bravo', [[-200, 30, { targetId: 'b' }]]),
    ];
    const plan: Plan = {
      reward: 2,
      routes,
      unassigned: [{ id: 'void', reason: 'terrain', detail: 'its ground is unknown' }],
      conflicts: [{ vehicles: ['alpha', 'bravo'], seconds: 61 }],
    };
    const targets = [...routes.flatMap((route) => route.targets), target('void', 0, 3000)];
    const hilly = mission([vehicle('alpha'), vehicle('bravo')], targets, { terrain });
    const address = pathToFileURL(
      fileWith('r.html', planReport('Hills', hilly, plan).content),
    ).href;
    const { page, requests } = await visit(address);
    await sees(page, 'alpha', 'Launches at 0:25, lands at 2:00. Clear its pad of bravo.');
    await sees(page, 'Left out targets', /void.*Terrain.*its ground is unknown/);
    await page.getByRole('alert').getByText('alpha and bravo may come too near').waitFor();
    assert.equal(await profiles(page).count(), 2);
    assert.ok((await greenShare(page)) > 0.8);
    await press(page, 'All');
    assert.ok((await greenShare(page)) < 0.3);
    assert.deepEqual(requests, [address]);
  });

  it('are on the live page once a home is found, and in its download', async () => {
    const vehicles = ['alpha', 'bravo'].map((name) => vehicle(name, { home: undefined }));
    const targets = [target('east', 1900, 0), target('west', -1900, 0)];
    const floor = { metres: 3000, above: 'ground' } as const;
    const airway = { keep: 'out', centre: at(900, 0), radius: 100, floor } as const;
    const geofence: Geofence = { zones: [airway], clearance: 5, keepIn: 'any' };
    const station = await open(mission(vehicles, targets, { terrain, geofence }));
    // Whose turn it is, is the dispatcher's to test.
    station.dispatcher.listen({ status: ({ vehicles }) => (vehicles[1].waitsFor = 'alpha') });
    await station.pass(3);
    const { page } = await visit(station.address);
    await page.getByText(/^Ground, \d+ m to \d+ m$/).waitFor();
    await profiles(page).first().waitFor();
    await sees(page, 'bravo', 'Waits for its turn, after alpha');
    const zip = await (await fetch(`${station.address}missions.zip`)).arrayBuffer();
    const files = unzipSync(new Uint8Array(zip));
    assert.match(strFromU8(files['plan.kml']), /absolute<\/altitudeMode><coordinates>8,47,43\d/);
    assert.deepEqual(JSON.parse(strFromU8(files['alpha.plan'])).geoFence.circles, []);
    assert.match(strFromU8(files['warnings.txt']), /bravo: .* waits for alpha/);
  });
});
