import assert from 'node:assert/strict';
import { EventEmitter, once } from 'node:events';
import { rationed } from '../../src/rationed';
import { TargetInbox } from '../../src/ros/target-inbox';
import { target } from '../support/missions';

describe('the inbox for targets', () => {
  /** Each letter of a message is a target, and `!` is damage. */
  function start(bytes: number) {
    const news = new EventEmitter();
    const seen = { slices: [] as string[], warnings: [] as string[], decoded: 0 };
    const inbox = new TargetInbox(
      function* (message) {
        for (const id of message.toString().trim()) {
          if (id === '!') throw new RangeError();
          seen.decoded++;
          yield target(id, 0, 0);
        }
      },
      (targets) => news.emit('news', seen.slices.push(targets.map(({ id }) => id).join(''))),
      (warning) => seen.warnings.push(warning),
      { bytes, slice: 3 },
    );
    const until = async (last: string) => {
      while (!seen.slices.at(-1)?.endsWith(last)) await once(news, 'news');
    };
    return { send: (text: string) => inbox.receive(Buffer.from(text)), seen, until };
  }

  it('decodes one slice at a time, in order, and gets past a damaged message', async () => {
    const { send, seen, until } = start(1e6);
    ['abcde', 'f!g', 'hi'].forEach(send);
    assert.deepEqual([seen.slices, seen.decoded], [['abc'], 3]);
    await until('i');
    assert.deepEqual(seen.slices, ['abc', 'def', 'hi']);
    assert.match(seen.warnings.join(), /not a whole TargetArray/);
  });

  it('drops what it has no room for, and has room again afterwards', async () => {
    const { send, seen, until } = start(250_000);
    for (const text of ['abcd', 'e', 'x', 'y']) send(text.padEnd(100_000));
    await until('e');
    send('f'.padEnd(200_000));
    await until('f');
    assert.deepEqual([seen.slices.join(''), seen.warnings.length], ['abcdef', 2]);
  });
});

describe('a rationed log', () => {
  it('counts what it leaves out, and then speaks again', async () => {
    const news = new EventEmitter();
    const lines: string[] = [];
    const log = rationed((line) => news.emit('line', lines.push(line)), 1);
    for (let count = 0; count < 1000; count++) log('bad');
    await once(news, 'line');
    log('worse');
    assert.deepEqual(lines.slice(49), ['bad', '950 more warnings are not shown', 'worse']);
  });
});
