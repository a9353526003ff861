import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { sortie } from '../../bench/contender';
import { panelOf } from '../../bench/curves';
import { shortfallCell } from '../../bench/figures';
import { Results } from '../../bench/results';
import { Trials } from '../../bench/trials';
import { fileWith, folderWith } from '../support/files';

describe("the benchmark's trials", () => {
  const file = fileWith('small.txt', '2 1\n0 0 0\n0 0 0\n1 0 30\n9 9 50\n');
  const entries = [20, 30, 40].map((listed) => ({
    name: `lists-${listed}`,
    file,
    nodes: 4,
    listed,
    source: '',
  }));
  const search = sortie('search', { iterations: 100 });

  it('count a beaten value as no shortfall, and save that plan', async () => {
    const folder = folderWith();
    const trials = await new Trials(new Results(folder)).of(search, entries, Infinity);
    assert.equal(shortfallCell(trials), '8.33% (n=3, worst 25.00%, 1 beaten)');
    assert.deepEqual(readdirSync(join(folder, 'above-listed')), ['lists-20.30.json']);
    const saved = readFileSync(join(folder, 'above-listed/lists-20.30.json'), 'utf8');
    assert.deepEqual(JSON.parse(saved).routes, [[0, 2, 1]]);
  });

  it('stop at a plan that the checker refuses', () => {
    const cheat = { name: 'cheat', attempt: async () => ({ plans: [[[0, 3, 1]]], seconds: 0 }) };
    const trials = new Trials(new Results(folderWith()));
    return assert.rejects(
      trials.of(cheat, entries, 1),
      /cheat at 1 s, lists-20: .*over its budget/,
    );
  });

  it('are drawn over the instances that every solver ran', async () => {
    const trials = new Trials(new Results(folderWith()));
    await trials.of(search, entries, Infinity);
    await trials.of({ ...search, name: 'other' }, entries.slice(2), Infinity);
    const { instances, curves } = panelOf('', entries, ['search', 'other'], trials.all());
    assert.equal(instances, 1);
    assert.deepEqual(
      curves.map(({ points }) => points[0].shortfall),
      [25, 25],
    );
  });
});
