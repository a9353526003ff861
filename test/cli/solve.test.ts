import assert from 'node:assert/strict';
import { solveCommand } from '../../src/cli/solve';
import { CHAO, fixtureWriter, OPLIB, SOLOMON } from '../formats/benchmark/fixture';

describe('sortie solve', () => {
  const write = fixtureWriter();

  async function printed(content: string, ...flags: string[]): Promise<string> {
    const { log } = console;
    const lines: string[] = [];
    console.log = (line: string) => lines.push(line);
    try {
      const args = [write(content), '--solver', 'tree', '--iterations', '10', ...flags];
      await solveCommand().parseAsync(args, { from: 'user' });
    } finally {
      console.log = log;
    }
    return lines.join('\n');
  }

  const report = async (content: string) => JSON.parse(await printed(content, '--json'));

  it("counts a closed tour's depot once", async () => {
    const { reward, routes, ...rest } = await report(OPLIB);
    assert.equal(reward, 37);
    assert.equal(routes[0].cost, 12);
    assert.match(routes[0].nodes.join(''), /^0(12|21)0$/);
    assert.deepEqual(Object.keys(rest), ['seconds']);
  });

  it("counts a team's start and end once, and sends an unused vehicle straight to its end", async () => {
    const { reward, routes } = await report(CHAO);
    assert.equal(reward, 8);
    assert.deepEqual(routes, [
      { nodes: [0, 1, 2], cost: 10 },
      { nodes: [0, 2], cost: 8 },
    ]);
  });

  it('prints no nodes for a vehicle that cannot reach its end', async () => {
    const { routes } = await report(CHAO.replace('10.5', '7'));
    assert.deepEqual(routes, Array(2).fill({ nodes: [], cost: 0 }));
  });

  it('keeps time windows for so many vehicles, with distances rounded down as published', async () => {
    const solved = async (content: string, ...flags: string[]) =>
      JSON.parse(await printed(content, '--json', '--solver', 'search', ...flags));
    assert.equal((await solved(SOLOMON)).reward, 7);
    const costs = async (content: string) =>
      (await solved(content, '--vehicles', '2')).routes.map(({ cost }) => cost).sort();
    assert.deepEqual(await costs(SOLOMON), [2.8, 6]);
    assert.deepEqual(await costs(SOLOMON.replace('4.00', '4.50')), [2.82, 6]);
    await assert.rejects(printed(SOLOMON), /the tree solver cannot keep opens, closes, endBy/);
    await assert.rejects(
      solved(SOLOMON.replace('26 28', '26 25')),
      /:6: it closes at 25, before it opens/,
    );
  });

  it('prints a TSP tour as one closed route', async () => {
    const { routes } = await report(OPLIB.replace(': OP', ': TSP'));
    assert.deepEqual(routes, [{ nodes: [0, 1, 2, 3, 0], cost: 14 }]);
  });

  it('prints a table without --json', async () => {
    assert.match(
      await printed(CHAO),
      /^route +stops +cost +nodes\n +1 +1 +10 +0 1 2\n.*Reward 8 /s,
    );
  });
});
