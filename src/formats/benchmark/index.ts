import { InputError } from '../../input-error';
import { quote } from '../cells';
import { readTextFile } from '../text-file';
import type { Benchmark } from './benchmark';
import { linesOf } from './line';
import { readChao, readTsiligirides } from './point-list';
import { readTsplib } from './tsplib';

export type { Benchmark };

/** Reads a TSPLIB, OPLib, Chao, Dang or Tsiligirides file. Its first line tells which it is. */
export function readBenchmark(file: string): Benchmark {
  const lines = linesOf(file, readTextFile(file));
  if (lines.length === 0) throw new InputError(file, 'the file is empty');
  const [first] = lines;
  if (/^n[\s;]/i.test(first.text)) return { kind: 'orienteering', problem: readChao(lines) };
  if (/^[\d.+-]/.test(first.text))
    return { kind: 'orienteering', problem: readTsiligirides(lines) };
  if (/^[A-Z_]+\s*:/i.test(first.text)) return readTsplib(lines);
  throw first.error(
    `no TSPLIB, OPLib, Chao, Dang or Tsiligirides file begins with ${quote(first.text)}`,
  );
}
