import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** Call in `describe`. Gives a function that writes a file whose name says nothing of its format. */
export function fixtureWriter(): (content: string | Buffer) => string {
  let folder: string;
  before(() => (folder = mkdtempSync(join(tmpdir(), 'sortie-'))));
  after(() => rmSync(folder, { recursive: true }));
  return (content) => {
    const file = join(folder, 'input');
    writeFileSync(file, content);
    return file;
  };
}

/** A rectangle of 3 by 4, whose depot has a score. */
export const OPLIB = `NAME : rectangle
TYPE : OP
DIMENSION: 4
COST_LIMIT : 12
EDGE_WEIGHT_TYPE : EUC_2D
NODE_COORD_SECTION
1 0 0
2 3 0
3 3.0e+00 4
4 0 4
NODE_SCORE_SECTION
1 7
2 10
3 20
4 1
DEPOT_SECTION
1
-1
EOF
`;

export const CHAO = 'n 3\nm 2\ntmax 10.5\n0\t0\t1\n4\t3\t5\n8\t0\t2\n';

/** With one vehicle, point 1 leaves no time for point 2. Point 3 opens too late to get back. */
export const SOLOMON = `4 2 3 1
0 200
0 0.00 0.00 0.00 0.00 0 0 0 30
1 1.00 1.00 10.00 5.00 1 1 1 0 2
2 3.00 0.00 1.00 7.00 1 2 1 2 4 6
3 0.00 4.00 1.00 90.00 1 1 1 26 28
`;
