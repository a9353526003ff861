import assert from 'node:assert/strict';
import { codecOf, type Field, targetsIn } from '../../src/ros/cdr';

function field(name: string, type: string, more: Partial<Field['type']> = {}): Field {
  const plain = { pkgName: null, isArray: false, isFixedSizeArray: null, arraySize: null };
  return { name, type: { type, ...plain, ...more } };
}

const DEFINITIONS: Record<string, Field[]> = {
  'test/msg/Outer': [
    field('flag', 'bool'),
    field('pair', 'int16', { isArray: true, isFixedSizeArray: true, arraySize: 2 }),
    field('items', 'Inner', { pkgName: 'test', isArray: true }),
  ],
  'test/msg/Inner': [field('name', 'string'), field('value', 'float64')],
};

describe('the CDR codec', () => {
  const codec = codecOf<object>('test/msg/Outer', (type) => DEFINITIONS[type]);
  const hex = (text: string) => Buffer.from(text.replaceAll(' ', ''), 'hex');
  const message = { flag: true, pair: [-2, 3], items: [{ name: 'é', value: 1 }] };
  const decoded = { ...message, pair: Int16Array.from(message.pair) };
  const little = hex(
    '00010000 0100 feff0300 0000 01000000 03000000 c3a900 0000000000 000000000000f03f',
  );
  const big = hex(
    '00000000 0100 fffe0003 0000 00000001 00000003 c3a900 0000000000 3ff0000000000000',
  );

  it('aligns each value to its size, and counts a string in bytes', () => {
    assert.deepEqual(codec.encode(message), little);
  });

  it('reads either byte order', () => {
    for (const bytes of [little, big]) assert.deepEqual(codec.decode(bytes), decoded);
  });

  it('reads the second version of CDR, and refuses what it does not know by name', () => {
    const second = hex('00070000 0100 feff0300 0000 01000000 03000000 c3a900 00 000000000000f03f');
    assert.deepEqual(codec.decode(second), decoded);
    for (const kind of ['0003', '0009', '0042', '0101']) {
      const bytes = Buffer.concat([hex(kind), little.subarray(2)]);
      assert.throws(() => codec.decode(bytes), /encapsulation, \d+, is not plain CDR/);
      assert.throws(() => targetsIn(bytes).next(), /encapsulation/);
    }
  });

  it('keeps text of any script', () => {
    const items = [{ name: 'Zürich 東京 🚁', value: 2 }];
    assert.deepEqual(codec.decode(codec.encode({ ...message, items })), { ...decoded, items });
  });

  it('writes what is left out as zero or empty', () => {
    assert.deepEqual(codec.decode(codec.encode({})), {
      flag: false,
      pair: new Int16Array(2),
      items: [],
    });
  });

  it('refuses a message that is cut short anywhere', () => {
    for (let length = 0; length < little.length; length++) {
      assert.throws(() => codec.decode(little.subarray(0, length)), RangeError);
    }
  });
});
