import { InputError } from '../../input-error';
import { quote } from '../cells';
import { readTextFile } from '../text-file';
import type { Benchmark } from './benchmark';
import { type Line, linesOf } from './line';
import { readChao, readTsiligirides } from './point-list';
import { readTimeWindows } from './time-windows';
import { readTsplib } from './tsplib';

export type { Benchmark };

function benchmarkOf(lines: Line[]): Benchmark {
  const [first] = lines;
  if (/^n[\s;]/i.test(first.text)) return { kind: 'orienteering', problem: readChao(lines) };
  if (/^[\d.+-]/.test(first.text)) {
    const read = first.words().length === 4 ? readTimeWindows : readTsiligirides;
    return { kind: 'orienteering', problem: read(lines) };
  }
  if (/^[A-Z_]+\s*:/i.test(first.text)) return readTsplib(lines);
  throw first.error(
    `no TSPLIB, OPLib, Chao, Dang, Tsiligirides, Solomon or Cordeau file begins with ${quote(first.text)}`,
  );
}

/** The first line tells which kind of file it is. `vehicles` replaces the number that it gives, or 1. */
export function readBenchmark(file: string, vehicles?: number): Benchmark {
  const lines = linesOf(file, readTextFile(file));
  if (lines.length === 0) throw new InputError(file, 'the file is empty');
  const benchmark = benchmarkOf(lines);
  if (vehicles === undefined) return benchmark;
  if (benchmark.kind === 'tour')
    throw new InputError(file, 'it is a tour, which has no fleet to size');
  const agents = Array.from({ length: vehicles }, () => ({ ...benchmark.problem.agents[0] }));
  return { ...benchmark, problem: { ...benchmark.problem, agents } };
}
