import { ESLint } from 'eslint';
import assert from 'node:assert/strict';
import * as library from '../src';
import { scatter } from './support/problems';

describe('the library', () => {
  it('exports what it has promised', () => {
    const names =
      'CALM Dispatcher InputError airframeFrom planMission planWholeJob readMission readTerrain solve windFrom';
    assert.deepEqual(Object.keys(library).sort(), names.split(' '));
  });

  it('reports progress in the unit of the rewards, until it is aborted', async () => {
    const controller = new AbortController();
    let seen = 0;
    const { reward } = await library.solve(scatter(2000, [{ start: 0, end: 0, budget: 5 }]), {
      timeLimit: Infinity,
      signal: controller.signal,
      onProgress: (progress) => (seen = progress.reward ?? 0) > 0 && controller.abort(),
    });
    assert.ok(seen > reward / 2 && seen <= reward + 1e-6, `${seen} of ${reward}`);
  });
});

describe('the import rules', () => {
  const eslint = new ESLint({
    ruleFilter: ({ ruleId }) => ruleId.startsWith('sortie/'),
    overrideConfig: { languageOptions: { parserOptions: { projectService: false } } },
  });
  const faults = async (filePath: string, code: string) =>
    (await eslint.lintText(code, { filePath }))[0].messages.map(({ message }) => message);

  it('bar a circle, even of types', async () => {
    const [fault] = await faults(
      'src/dispatch/world.ts',
      "import type { Member } from './member';",
    );
    assert.equal(fault, 'an import circle: src/dispatch/member.ts > src/dispatch/world.ts');
  });

  it('keep the safety monitor apart from the dispatcher', async () => {
    const found = await faults('src/safety/bounds.ts', "import '../dispatch/world';");
    assert.deepEqual(found, ['src/safety may not load src/dispatch']);
  });

  it('keep each folder to those below it, and rclnodejs to src/ros', async () => {
    assert.deepEqual(await faults('src/planner/tree/index.ts', "import '../../geo/geodesic';"), [
      'src/planner may not load src/geo',
    ]);
    assert.deepEqual(await faults('src/cli/main.ts', "void import('rclnodejs');"), [
      'src/cli may not load rclnodejs',
    ]);
    assert.deepEqual(await faults('src/routing/plan.ts', "import '../geo/geodesic';"), []);
  });
});
