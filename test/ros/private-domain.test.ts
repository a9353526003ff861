import assert from 'node:assert/strict';
import { privateDomain } from '../../src/ros/private-domain';

describe('a private ROS domain', () => {
  it('has one holder at a time, and is free again once given back', async () => {
    for (let round = 0; round < 50; round++) {
      const [one, other] = [new AbortController(), new AbortController()];
      const first = await privateDomain(one.signal);
      const second = await privateDomain(other.signal);
      assert.notEqual(first.ROS_DOMAIN_ID, second.ROS_DOMAIN_ID);
      one.abort();
      other.abort();
    }
  });
});
