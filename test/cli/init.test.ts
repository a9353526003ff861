import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { sortie } from '../support/cli';
import { fileWith, folderWith } from '../support/files';

describe('sortie init', () => {
  it('writes a mission that plans without a warning', () => {
    const file = join(folderWith(), 'survey.yaml');
    assert.deepEqual(JSON.parse(sortie('init', file, '--json').stdout), { file });
    const { stdout, stderr } = sortie('plan', file, '--json');
    assert.deepEqual([JSON.parse(stdout).reward, stderr], [11, '']);
  });

  it('leaves a file that is there as it is', () => {
    const file = fileWith('mission.yaml', 'mine');
    const { status, stderr } = sortie('init', file);
    assert.deepEqual([status, readFileSync(file, 'utf8')], [2, 'mine']);
    assert.match(stderr, /mission.yaml: it is there already/);
  });
});

describe('sortie plan --out', () => {
  it('does not replace a file that it has read', () => {
    const folder = folderWith({ 'plan.csv': 'lat,lon\n54.501,9.2\n' });
    const [mission, targets] = ['m.yaml', 'plan.csv'].map((name) => join(folder, name));
    sortie('init', mission);
    const { status, stderr } = sortie('plan', mission, '--targets', targets, '--out', folder);
    assert.deepEqual([status, readFileSync(targets, 'utf8')], [2, 'lat,lon\n54.501,9.2\n']);
    assert.match(stderr, /would replace plan.csv, which is an input/);
  });
});
