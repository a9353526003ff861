import assert from 'node:assert/strict';
import { missionWith } from '../formats/reading';
import { useStations } from './station';

describe('a file dropped on the page', () => {
  const open = useStations();

  it("is read with the mission's target settings, as far as they fit it", async () => {
    const { mission } = missionWith(`
target_defaults: { reward: 4, dwell: 9 }
target_columns: { id: Nr, latitude: Hoch, longitude: Rechts }
target_encoding: windows-1250
target_crs: EPSG:32632
planner: { iterations: 20, threads: 1 }`);
    const station = await open(mission);
    const files = [
      Buffer.from('Nr;Rechts;Hoch\n\xe8;424000;5205700', 'latin1'),
      Buffer.from('name,lat,lon\nü,47.002,8'),
    ];
    for (const body of files) {
      const reply = await fetch(`${station.address}files?name=a.csv`, { method: 'POST', body });
      assert.deepEqual(await reply.json(), {
        message: 'Read 1 target(s) from a.csv',
        warnings: [],
      });
    }
    const targets = [...station.dispatcher.overview().open.values()];
    assert.deepEqual(
      targets.map(({ id, latitude, reward, dwell }) => [id, latitude.toFixed(3), reward, dwell]),
      [
        ['č', '47.000', 4, 9],
        ['ü', '47.002', 4, 9],
      ],
    );
  });
});
