// Flights of autopilots whose settings, weather or links are not the usual ones.
import assert from 'node:assert/strict';
import { windFrom } from '../../src/energy/airframe';
import type { Flight, Spot } from './flight';
import { launched, type Scenario, TRIANGLE } from './scenarios';

const launch = (flight: Flight) => flight.launch();

/** More than a pack can do in a west wind, with the richest furthest downwind. */
const DOWNWIND = Array.from({ length: 12 }, (_, n): Spot => [60 + 70 * n, n % 2 ? 50 : -50]);
/** It has its full strength from 10 m up. */
const WEST_WIND = { SIM_WIND_SPD: 8, SIM_WIND_DIR: 270, SIM_WIND_T_ALT: 10 };
const IN_WIND = {
  only: ['ardupilot'],
  targets: DOWNWIND,
  parameters: { ardupilot: WEST_WIND },
  upset: true,
  visits: (count) => count >= 2,
} satisfies Partial<Scenario>;

async function launchInReportedWind(flight: Flight) {
  const { operator, alpha } = flight;
  const report = setInterval(() => operator.reportWind(windFrom(270, 8)), 250);
  try {
    await flight.until('the wind', () => operator.status?.wind.x && operator.route('alpha'));
    await alpha.station.pass(5);
    await flight.launch();
    await alpha.landed();
  } finally {
    clearInterval(report);
  }
}

/** The alarm must be up before the crew could launch. */
function launchDespite(alarm: 'autopilot_settings' | 'far_from_home', words: RegExp) {
  return async (flight: Flight) => {
    await flight.until('the alarm', () => words.test(flight.operator.alarms.get(alarm) ?? ''));
    await flight.launch();
  };
}

/** The node must have planned by a setting before the crew launches. */
function launchOncePlannedBy(parameter = '') {
  return async (flight: Flight) => {
    const words = new RegExp(`planned by its settings: ${parameter}[^]*replanned for`);
    await flight.until('the plan', () => words.test(flight.log));
    await flight.launch();
  };
}

export const SETTINGS_SCENARIOS: Record<string, Scenario> = {
  'a wind of 8 m/s that nobody reports': { ...IN_WIND, fly: launch },
  'that wind, as its autopilot estimates it': {
    // It would go on reporting that wind.
    spoils: true,
    ...IN_WIND,
    parameters: {
      ardupilot: {
        ...WEST_WIND,
        EK3_DRAG_BCOEF_X: 17.2,
        EK3_DRAG_BCOEF_Y: 17.2,
        EK3_DRAG_MCOEF: 0.21,
      },
    },
    fly: launch,
  },
  'that wind, published': { ...IN_WIND, fly: launchInReportedWind },
  'that wind, published, and the true max_airspeed': {
    ...IN_WIND,
    vehicle: { max_airspeed: 10.5 },
    fly: launchInReportedWind,
  },
  'a waypoint radius of 15 m': {
    targets: [...TRIANGLE, [80, 60]],
    parameters: { px4: { NAV_ACC_RAD: 15 }, ardupilot: { WPNAV_RADIUS: 1500 } },
    fly: launchOncePlannedBy(),
  },
  'a restart of MAVROS in flight': {
    only: ['mavros'],
    targets: [
      [480, 0, 40],
      [400, 120],
    ],
    speedup: 2,
    alarms: ['telemetry_lost'],
    async fly(flight) {
      const { alpha, operator } = flight;
      await launched(flight, 20);
      await alpha.mavros.at(-1)!.stop();
      await flight.until('the silence', () => operator.isRaised('telemetry_lost'));
      alpha.startMavros();
      await flight.until('its return', () => !operator.isRaised('telemetry_lost'));
      flight.announce([300, 130]);
      await alpha.landed();
      assert.ok(!operator.alarms.has('mission_replaced') && !operator.alarms.has('overridden'));
    },
  },
  'a low limit on its speed': {
    only: ['px4'],
    targets: [...TRIANGLE, [700, 0]],
    parameters: { px4: { MPC_XY_VEL_MAX: 4 } },
    visits: (count) => count === 3,
    fly: launchOncePlannedBy('MPC_XY_VEL_MAX'),
  },
  'slow climbs and descents': {
    only: ['ardupilot'],
    targets: [...TRIANGLE, [850, 0]],
    parameters: { ardupilot: { WPNAV_SPEED_UP: 80, WPNAV_SPEED_DN: 50, LAND_SPEED: 30 } },
    visits: (count) => count === 3,
    fly: launchOncePlannedBy('WPNAV_SPEED_UP'),
  },
  'a battery failsafe above the reserve': {
    targets: [...TRIANGLE, [650, 0]],
    parameters: {
      px4: { BAT_LOW_THR: 0.48, BAT_CRIT_THR: 0.45 },
      ardupilot: { BATT_LOW_MAH: 1500 },
    },
    reserve: 0.45,
    visits: (count) => count >= 2,
    fly: launchOncePlannedBy(),
  },
  'a fence radius inside the route': {
    targets: [...TRIANGLE, [330, 0]],
    parameters: {
      px4: { GF_MAX_HOR_DIST: 300 },
      ardupilot: { FENCE_RADIUS: 300, FENCE_ENABLE: 1 },
    },
    visits: (count) => count === 3,
    fly: launchOncePlannedBy(),
  },
  'a ceiling under its altitude, and failsafes that are off': {
    targets: TRIANGLE,
    parameters: {
      px4: { GF_MAX_VER_DIST: 25, NAV_DLL_ACT: 0 },
      ardupilot: { FENCE_ALT_MAX: 25, FENCE_TYPE: 1, FENCE_ENABLE: 1, FS_GCS_ENABLE: 0 },
    },
    alarms: ['autopilot_settings'],
    async before(flight) {
      const { status, output } = await flight.check();
      assert.equal(status, 5, output);
      assert.match(output, /UNSAFE +ceiling +\w+ is 25[^]*UNSAFE +link failsafe/);
    },
    async fly(flight) {
      const { operator, alpha } = flight;
      const words = /is 25, so it cannot fly at its altitude.* is 0, so no failsafe acts/;
      await flight.until('the alarm', () =>
        words.test(operator.alarms.get('autopilot_settings') ?? ''),
      );
      await flight.until('its route to go', () => operator.route('alpha')?.waypoints.length === 0);
      await alpha.station.set(alpha.autopilot === 'px4' ? 'GF_MAX_VER_DIST' : 'FENCE_ALT_MAX', 50);
      await flight.launch();
    },
  },
  'a GPS glitch at a target': {
    only: ['ardupilot'],
    targets: [
      [200, 0],
      [200, 120],
    ],
    parameters: { ardupilot: { SIM_GPS_GLITCH_X: 0 } },
    upset: true,
    alarms: ['position_doubt'],
    async fly(flight) {
      const { alpha, operator } = flight;
      await flight.launch();
      const next = operator.route('alpha')!.waypoints[1].target_id === 't0' ? 0 : 120;
      await flight.until('the first target', () => flight.metresTo([200, next]) < 36);
      await alpha.station.set('SIM_GPS_GLITCH_X', 0.0003);
      await flight.until('the doubt', () => flight.log.includes('may have missed'), 10);
      await alpha.station.set('SIM_GPS_GLITCH_X', 0);
      assert.equal(operator.status!.targets_visited, 0);
    },
  },
  'a launch 40 m from its home': {
    targets: TRIANGLE,
    home: [-40, 0],
    spoils: true,
    alarms: ['far_from_home'],
    fly: launchDespite('far_from_home', /stands 40 m from its home/),
  },
  'a detection every 15 s, with 100 ms each way': {
    only: ['ardupilot'],
    targets: [
      [120, 0, 3],
      [240, 0, 3],
      [300, 100, 3],
      [200, 180, 3],
      [60, 160, 3],
    ],
    speedup: 2,
    visits: (count) => count >= 8,
    async fly(flight) {
      const { radio, station } = flight.alpha;
      radio.delayS = 0.1;
      await launched(flight, 10);
      for (let n = 0; n < 12; n++) {
        flight.announce([150 + 130 * Math.sin(0.6 * n), 90 - 75 * Math.cos(0.6 * n)]);
        await station.pass(15);
      }
      await flight.alpha.landed();
      const flown = station.track.filter(({ airborne }) => airborne).map(({ time }) => time);
      const inFlight = radio.transferTimes.filter(
        ({ from }) => from > flown[0] && from < flown.at(-1)!,
      );
      const share =
        inFlight.reduce((sum, { from, to }) => sum + to - from, 0) / (flown.at(-1)! - flown[0]);
      flight.notes.push(`; ${inFlight.length} uploads took ${(100 * share).toFixed(1)}%`);
      assert.ok(inFlight.length >= 4 && share < 0.05, flight.notes.join());
    },
  },
  'a link that loses a fifth of its packets, and repeats and reorders others': {
    only: ['mavlink'],
    targets: TRIANGLE,
    speedup: 2,
    before({ alpha: { radio } }) {
      [radio.isPoor, radio.delayS] = [true, 0.05];
      return Promise.resolve();
    },
    async fly(flight) {
      await launched(flight, 30);
      flight.announce([220, 70]);
      await flight.until('a visit', () => flight.operator.status!.targets_visited >= 1);
      flight.announce([80, 170]);
    },
  },
  'a fence of the zones near its route': {
    targets: [[300, 0, 2]],
    keepOut: { centre: [150, 0], radius: 60 },
    vehicle: { upload_fence: true },
    parameters: { ardupilot: { FENCE_TYPE: 4, FENCE_ENABLE: 1 } },
    async fly(flight) {
      const { station, radio } = flight.alpha;
      await flight.launch();
      assert.ok(radio.fenceItems > 0 && flight.log.includes('has a fence of'));
      assert.deepEqual(await station.fenceItems(), 1);
      await flight.alpha.landed();
      await station.clearFence();
    },
  },
};
