import { execFileSync, spawn } from 'node:child_process';
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import type { Instance, Plan, Vehicle, Window } from '../checker/instance';

const ENVIRONMENT = join(__dirname, '../../.cache/rivals');
const PYTHON = join(ENVIRONMENT, 'bin/python');
const REQUIREMENTS = join(__dirname, 'requirements.txt');

export type RivalName = 'PyVRP' | 'OR-Tools' | 'elkai';

export interface Request extends Vehicle {
  /** A file of doubles, row by row. */
  distances: string;
  scores: number[];
  vehicles: number;
  windows?: Window[];
  timeLimit?: number;
  seed?: number;
}

export interface Answer {
  plan: Plan | null;
  /** Of solving alone: starting Python and building the model are free. */
  seconds: number;
}

function install(): void {
  const stamp = join(ENVIRONMENT, 'installed.txt');
  const wanted = readFileSync(REQUIREMENTS, 'utf8');
  if (existsSync(stamp) && readFileSync(stamp, 'utf8') === wanted) return;
  console.error('Installing the rivals...');
  execFileSync('python3', ['-m', 'venv', ENVIRONMENT]);
  execFileSync(PYTHON, ['-m', 'pip', 'install', '--quiet', '--requirement', REQUIREMENTS]);
  writeFileSync(stamp, wanted);
}

/** A process that runs serve.py, and answers one request at a time. */
export class Python {
  private readonly child = spawn(PYTHON, ['-B', join(__dirname, 'serve.py')], {
    stdio: ['pipe', 'pipe', 'inherit'],
  });
  private readonly lines = createInterface(this.child.stdout)[Symbol.asyncIterator]();

  async ask(rival: RivalName, request: Request): Promise<Answer> {
    this.child.stdin.write(`${JSON.stringify({ rival, ...request })}\n`);
    const line = await this.lines.next();
    if (line.done) throw new Error(`${rival} stopped without an answer`);
    return JSON.parse(line.value) as Answer;
  }

  close(): void {
    this.child.kill();
  }
}

export async function withPython<Result>(
  count: number,
  work: (pythons: Python[]) => Promise<Result>,
): Promise<Result> {
  install();
  const pythons = Array.from({ length: count }, () => new Python());
  try {
    return await work(pythons);
  } finally {
    for (const python of pythons) python.close();
  }
}

/** Lends `work` a request for an instance whose vehicles are all alike. */
export async function withRequest<Result>(
  { scores, vehicles, distance, windows }: Instance,
  work: (request: Request) => Promise<Result>,
): Promise<Result> {
  const size = scores.length;
  const table = new Float64Array(size * size).map((_, cell) =>
    distance(Math.floor(cell / size), cell % size),
  );
  const folder = mkdtempSync(join(tmpdir(), 'sortie-bench-'));
  try {
    const distances = join(folder, 'distances');
    writeFileSync(distances, table);
    return await work({ ...vehicles[0], vehicles: vehicles.length, scores, distances, windows });
  } finally {
    rmSync(folder, { recursive: true });
  }
}
