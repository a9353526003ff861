import assert from 'node:assert/strict';
import { Course } from '../../src/dispatch/course';
import { CALM } from '../../src/energy/airframe';
import { declaredState } from '../../src/routing/planning-state';
import { price } from '../../src/routing/price';
import { at, vehicle } from '../support/missions';

describe('a course with a wait', () => {
  it('is not ended by one bad fix, but by a vehicle that really leaves', () => {
    const state = declaredState(vehicle('alpha', { position: at(200, 0) }), CALM);
    const route = price({ ...state, wait: { place: at(100, 0), seconds: 40, before: 0 } }, []);
    const course = new Course(route, route.waypoints[0], 0, 0);
    const waits = [100, 100, 70, 100, 100, 70, 65, 60].map((east, second) => {
      course.follow(at(east, 0), undefined, second);
      return course.waitsLeft(second).length;
    });
    assert.deepEqual(waits, [1, 1, 1, 1, 1, 1, 0, 0]);
  });
});
