// Damages sample files at random, for the fuzz tests of the readers.
import { writeFileSync } from 'node:fs';
import { InputError } from '../../src/input-error';
import { Random } from '../../src/sim/random';
import { fileWith } from '../support/files';

/** Set FUZZ_RUNS for a longer search. */
const RUNS = Number(process.env.FUZZ_RUNS ?? 250);
const WORDS = [
  '',
  ' ',
  '\n',
  '\0',
  'null',
  'true',
  '[]',
  '{}',
  '[[]]',
  '""',
  '-1',
  '0',
  '1e999',
  '91',
  'NaN',
  '__proto__',
  'constructor',
  '*a',
  '&a',
  '\xff',
  ...'",;:<>[]{}',
];
/** A whole JSON value or XML element now and then, so that many mutants still parse. */
const PIECES = [
  /[\w.+-]+|[^]/g,
  /"[^"]*"|\[[^[\]]*\]|\{[^{}]*\}|<(\w+)>[^<]*<\/\1>|[\w.-]+|[^]/g,
  /.*\n?/g,
];

function mutant(sample: Buffer, random: Random): Buffer {
  const pieces: string[] = sample.toString('latin1').match(random.pick(PIECES)) ?? [];
  for (let edits = random.whole(1, 3); edits > 0; edits--) {
    const word = random.pick(random.chance(0.6) ? WORDS : pieces);
    pieces.splice(random.whole(0, pieces.length), random.chance(0.8) ? 1 : 0, word);
  }
  const bytes = Buffer.from(pieces.join(''), 'latin1');
  return random.chance(0.05) ? bytes.subarray(0, random.whole(0, bytes.length)) : bytes;
}

export function onDisk(read: (file: string) => unknown) {
  const file = fileWith('input', '');
  return (bytes: Buffer) => {
    writeFileSync(file, bytes);
    read(file);
  };
}

export type Reader = [
  name: string,
  read: (bytes: Buffer) => unknown,
  samples: (string | Uint8Array)[],
];

export function fuzz(readers: Reader[]) {
  for (const [name, read, samples] of readers) {
    it(`give a result or an InputError: ${name}`, () => {
      const random = new Random(1);
      for (const sample of samples.map((one) => Buffer.from(one))) {
        read(sample);
        for (let run = 0; run < RUNS; run++) {
          const bytes = mutant(sample, random);
          try {
            read(bytes);
          } catch (cause) {
            if (!(cause instanceof InputError))
              throw new Error(JSON.stringify(bytes.toString('latin1')), { cause });
          }
        }
      }
    });
  }
}
