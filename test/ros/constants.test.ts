import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { CODES, LEVELS, REASONS, STATES } from '../../src/ros/status-message';
import { ROOT } from './harness';

describe("the status's constants", () => {
  const messages = { Alarm: { ...CODES, ...LEVELS }, Unplanned: REASONS, VehicleStatus: STATES };
  for (const [message, constants] of Object.entries(messages)) {
    it(`are those of ${message}.msg`, () => {
      const text = readFileSync(path.join(ROOT, 'msg', `${message}.msg`), 'utf8');
      const lines = Object.entries(constants).map(
        ([name, value]) => `uint8 ${name.toUpperCase()}=${value}`,
      );
      assert.deepEqual(text.match(/^uint8 \w+=\d+$/gm), lines);
    });
  }
});
