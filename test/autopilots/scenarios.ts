// What happens in each flight. `verdict.ts` has what must hold in all of them.
import assert from 'node:assert/strict';
import { COMMAND, FRAME, homeItem, type MissionItem } from '../../src/formats/out/mission-items';
import { offset } from '../../src/geo/geodesic';
import type { Autopilot } from '../../src/mission/model';
import type { Carrier } from './aircraft';
import { at, type Flight, HOME, type Setting, type Spot } from './flight';
import type { Expected } from './verdict';

export interface Scenario extends Setting, Expected {
  /** The most, where it matters that MAVROS waits by the wall clock. */
  speedup?: number;
  /** The autopilot and the link that it is for, if not for all. */
  only?: (Autopilot | Carrier)[];
  /** Whether the next flight needs a fresh autopilot. */
  spoils?: boolean;
  /** Before the node starts. */
  before?(flight: Flight): Promise<void>;
  /** From before the launch. The flight is judged once this is over and all have landed. */
  fly(flight: Flight): Promise<void>;
}

/** With the age of the station's clock. */
const HEARTBEAT_S = 1.2;

export const TRIANGLE: Spot[] = [
  [160, 0, 4],
  [160, 140],
  [0, 140, 2],
];
/** A zigzag of 18 targets, which a slow link cannot carry at once. */
const MANY = Array.from({ length: 18 }, (_, n): Spot => [
  40 + 25 * (n % 6),
  25 * Math.floor(n / 6),
]);

const underWay = (flight: Flight, metres = 60) =>
  flight.until('the first leg', () => flight.metresTo([0, 0]) > metres);

export async function launched(flight: Flight, metres?: number) {
  await flight.launch();
  await underWay(flight, metres);
}

function uploadBegins(flight: Flight) {
  const { radio } = flight.alpha;
  const before = radio.transfers;
  return flight.until('an upload', () => radio.transfers > before);
}

/** Waits for the landing. On the ground a new route is right, and may come before the station hears of the disarming. */
async function assertNoUploadUntilDisarmed({ alpha }: Flight) {
  const { station, radio } = alpha;
  const { length } = radio.starts;
  await alpha.landed();
  const armedAt = station.track.findLast(({ armed }) => armed)!.time - HEARTBEAT_S;
  assert.deepEqual(
    radio.starts.slice(length).filter((time) => time < armedAt),
    [],
  );
}

function foreignMission(flight: Flight): MissionItem[] {
  const item = (command: number, place: typeof HOME, altitude: number): MissionItem => ({
    ...{ frame: FRAME.aboveHome, command, params: [0, 0, 0, 0], altitude, ...place },
  });
  const away = item(COMMAND.waypoint, at(-250, -100), 30);
  const items = [
    away,
    away,
    away,
    away,
    item(COMMAND.waypoint, HOME, 30),
    item(COMMAND.land, HOME, 0),
  ];
  return flight.alpha.autopilot === 'px4' ? items : [homeItem(HOME), ...items];
}

export const SCENARIOS: Record<string, Scenario> = {
  'a plain mission': {
    targets: [...TRIANGLE, [80, 150], [220, 60]],
    fly: (flight) => flight.launch(),
  },
  'a fast mission': {
    targets: [
      [300, 0],
      [320, 200, 3],
      [0, 260],
      [150, 240],
    ],
    vehicle: { cruise_speed: 10, cruise_power: 380 },
    fly: (flight) => flight.launch(),
  },
  'new targets in the climb, mid-leg, at a waypoint and during the landing': {
    targets: [[200, 0, 8]],
    visits: (count) => count === 4,
    async fly(flight) {
      const { station, radio } = flight.alpha;
      radio.delayS = 0.1;
      await flight.launch();
      await flight.until('the climb', () => station.now.height > 6);
      flight.announce([200, 120]);
      await underWay(flight, 90);
      flight.announce([120, 150, 2]);
      await flight.until('the waypoint', () => flight.metresTo([200, 0]) < 3);
      flight.announce([60, -60]);
      await flight.until('the descent', () => station.now.height < 20, 300);
      flight.announce([-50, 50]);
      await assertNoUploadUntilDisarmed(flight);
    },
  },
  "a pilot's takeover": {
    targets: TRIANGLE,
    alarms: ['overridden'],
    async fly(flight) {
      const { alpha } = flight;
      await launched(flight);
      await alpha.setMode('hold');
      await flight.until('the alarm', () => flight.operator.isRaised('overridden'), 5);
      const { transfers } = alpha.radio;
      flight.announce([80, 170]);
      await alpha.station.pass(15);
      assert.deepEqual([alpha.radio.transfers, alpha.isIn('hold')], [transfers, true]);
      await alpha.setMode('mission');
    },
  },
  'a failsafe return': {
    targets: TRIANGLE,
    parameters: { px4: { COM_DL_LOSS_T: 5 } },
    takenHome: true,
    visits: (count) => count === 1,
    alarms: ['overridden'],
    async fly(flight) {
      const { alpha } = flight;
      await flight.launch();
      await flight.until('a visit', () => flight.operator.status!.targets_visited === 1);
      const { transfers } = alpha.radio;
      alpha.station.beats = false;
      await flight.until('the failsafe', () => alpha.isIn('return'), 20);
      flight.announce([-60, 20]);
      assert.equal(alpha.radio.transfers, transfers);
      await assertNoUploadUntilDisarmed(flight);
    },
  },
  'a recall just before a waypoint, late in its mission': {
    targets: [
      [60, 0],
      [120, 0],
      [180, 20],
      [200, 80],
      [190, 160],
      [100, 180],
      [20, 120],
    ],
    speedup: 2,
    visits: (count) => count >= 3 && count < 7,
    async fly(flight) {
      flight.alpha.radio.delayS = 0.1;
      await flight.launch();
      await flight.until('three visits', () => flight.operator.status!.targets_visited >= 3);
      await flight.until('the next target', () => flight.metresTo([200, 80]) < 14);
      const { station, carrier } = flight.alpha;
      const began = station.now.time;
      await flight.operator.call('recall');
      const isOnBoard = /gets route (\d+), home, as it is recalled[^]* has route \1 on board/;
      await flight.until('the way home', () => isOnBoard.test(flight.log));
      const seconds = station.now.time - began;
      flight.notes.push(`; recalled in ${seconds.toFixed(1)} s`);
      assert.ok(carrier === 'mavros' || seconds <= 2, `the recall took ${seconds} s`);
    },
  },
  'a slow link': {
    targets: MANY.slice(0, 2),
    vehicle: { cruise_speed: 6 },
    speedup: 2,
    async fly(flight) {
      const { radio, autopilot, carrier } = flight.alpha;
      radio.delayS = autopilot === 'px4' ? 0.4 : 0.25;
      await flight.launch();
      flight.announce(...MANY.slice(2));
      await flight.alpha.landed();
      const sizes = flight.operator.routes.map(({ waypoints }) => waypoints.length);
      // ArduCopter gives its items out of turn, so a direct link carries several at once, both ways.
      const isWhole = autopilot === 'ardupilot' && carrier === 'mavlink';
      assert.ok(isWhole || Math.max(...sizes) < MANY.length, `routes of ${sizes} waypoints`);
      const seconds =
        carrier === 'mavros'
          ? radio.longest * 2 * radio.delayS
          : Math.max(...radio.transferTimes.map(({ from, to }) => to - from));
      assert.ok(seconds < 30, `a mission of ${radio.longest} items took ${seconds} s`);
    },
  },
  'an outage in the middle of an upload': {
    targets: [
      [560, 0, 25],
      [560, 100],
    ],
    speedup: 2,
    alarms: ['telemetry_lost'],
    async fly(flight) {
      const { station, radio } = flight.alpha;
      radio.delayS = 0.1;
      await launched(flight, 20);
      flight.announce([400, 150]);
      await uploadBegins(flight);
      await station.pass(
        flight.alpha.carrier === 'mavros' && flight.alpha.autopilot === 'px4' ? 0.6 : 0,
      );
      radio.up = false;
      await station.pass(12);
      flight.announce([200, 120]);
      radio.up = true;
    },
  },
  'a restart of the node': {
    targets: [
      [100, 0],
      [400, 0, 3],
      [300, 120],
    ],
    async fly(flight) {
      await flight.launch();
      await flight.until('a visit', () => flight.operator.status!.targets_visited === 1);
      await flight.stopPlanner();
      const { length } = flight.operator.routes;
      flight.startPlanner();
      await flight.until('the new node', () => flight.operator.routes.length > length);
      flight.announce([150, 120]);
    },
  },
  'a battery swap and a second sortie': {
    targets: [
      [450, 0, 60],
      [-450, 0, 60],
    ],
    sorties: 2,
    async fly(flight) {
      await flight.launch();
      await flight.alpha.landed();
      await flight.alpha.swapBattery();
      const isLeft = () =>
        flight.operator.route('alpha')!.waypoints.some((w) => w.target_id === 't0');
      await flight.until('the second route', isLeft);
      await flight.launch();
    },
  },
  'windows, a wait in the air for one, and a sortie on a spare pack': {
    targets: [
      [150, 0, 0, { deadline: 110 }],
      [250, 100, 3, { not_before: 190, deadline: 230 }],
      [-450, 0, 60, { not_before: 400 }],
    ],
    vehicle: { packs: 2, swap_time: 60 },
    sorties: 2,
    waits: 'alpha',
    async fly(flight) {
      const { alpha, operator } = flight;
      const isSent = () => operator.route('alpha')!.waypoints.some((w) => w.target_id === 't2');
      const arrival = async (spot: Spot) => {
        await flight.until('a target', () => flight.metresTo(spot) < 5);
        return alpha.station.now.time - operator.missionStart;
      };
      await flight.launch();
      const [first, second] = [await arrival([150, 0]), await arrival([250, 100])];
      assert.ok(
        first <= 110 && second >= 190 && second <= 230,
        `there at ${first} and ${second} s`,
      );
      await alpha.landed();
      await flight.until('the call for a pack', () => flight.log.includes('needs a fresh pack'));
      // PX4's simulator fills the pack as soon as it has disarmed.
      if (alpha.autopilot !== 'px4') {
        await alpha.station.pass(60);
        assert.ok(!isSent());
      }
      await alpha.swapBattery();
      await flight.until('the second route', isSent);
      await flight.launch();
    },
  },
  'a keep-out zone, with new routes beside it': {
    targets: [[300, 0, 2]],
    keepOut: { centre: [150, 0], radius: 60 },
    async fly(flight) {
      flight.alpha.radio.delayS = 0.15;
      await launched(flight, 70);
      const side = Math.sign(flight.alpha.station.now.latitude - HOME.latitude);
      flight.announce([130, -90 * side]);
      await flight.until('a visit', () => flight.operator.status!.targets_visited >= 1);
      await flight.alpha.station.pass(8);
      flight.announce([170, 90 * side]);
    },
  },
  'a ridge, with new routes on its slopes': {
    targets: [[400, 0, 2]],
    ridge: { east: 200, height: 60, halfWidth: 150 },
    // A failsafe would fly home through the ridge.
    alarms: ['autopilot_settings'],
    async fly(flight) {
      flight.alpha.radio.delayS = 0.1;
      await launched(flight, 70);
      flight.announce([200, 90]);
      await flight.until('both visits', () => flight.operator.status!.targets_visited === 2);
      flight.announce([110, -70]);
    },
  },
  "another station's mission": {
    targets: TRIANGLE,
    vehicle: { autopilot: 'px4' },
    alarms: ['mission_replaced'],
    async fly(flight) {
      const { alpha, operator } = flight;
      await launched(flight, 30);
      await alpha.station.upload(foreignMission(flight));
      await flight.until('the alarm', () => operator.isRaised('mission_replaced'), 25);
      const { transfers } = alpha.radio;
      await alpha.station.pass(5);
      assert.equal(alpha.radio.transfers, transfers);
      assert.equal(operator.isRaised('wrong_autopilot'), alpha.autopilot !== 'px4');
      await operator.call('resume');
    },
  },
};

/** ArduCopter does not look at a mission once it has taken it. */
export const REJECTION: Scenario = {
  targets: TRIANGLE,
  takenHome: true,
  visits: () => true,
  alarms: ['mission_rejected'],
  mayRaise: ['autopilot_settings'],
  async fly(flight) {
    const { alpha } = flight;
    await launched(flight, 30);
    await alpha.station.set('MIS_TKO_LAND_REQ', 1);
    flight.announce([80, 170]);
    await flight.until('the alarm', () => flight.operator.isRaised('mission_rejected'), 25);
    await alpha.station.set('MIS_TKO_LAND_REQ', 0);
    assert.match(flight.operator.alarms.get('mission_rejected')!, /MIS_TKO_LAND_REQ/);
    await flight.until('PX4 to hold', () => alpha.isIn('hold'), 10);
    await alpha.setMode('return');
  },
};

/** The second to launch has more charge, and so is the one that waits. */
export const SHARED_PAD: Scenario = {
  targets: [],
  ridge: { east: 140, height: 40, halfWidth: 110 },
  // Room for hovers that keep both in the air, and that the recall cuts short.
  vehicle: { reserve: 0.02, margin: 0, hover_power: 350 },
  // A battery failsafe would raise that reserve.
  parameters: { px4: { COM_LOW_BAT_ACT: 0 }, ardupilot: { BATT_FS_LOW_ACT: 0 } },
  speedup: 2,
  visits: (count) => count === 0,
  waits: 'bravo',
  alarms: ['clear_pad', 'autopilot_settings'],
  async fly(flight) {
    const { operator, fleet } = flight;
    await flight.until('the node', () => operator.route('alpha') && operator.route('bravo'));
    await operator.call('bravo/recall');
    flight.announce([280, 80, 165]);
    await launched(flight, 30);
    await operator.call('bravo/resume');
    flight.announce([280, -80, 25]);
    await flight.launch(fleet[1]);
    const isBeyond = () => offset(HOME, fleet[1].station.now).east > 240;
    await flight.until('bravo to cross the ridge', isBeyond);
    await operator.call('recall');
  },
};

export const MIXED_FLEET: Scenario = {
  targets: [
    [-150, 0, 3],
    [-150, 150],
    [300, 0, 3],
    [300, 150],
    [-20, 160],
    [170, 160],
  ],
  async fly(flight) {
    await Promise.all(flight.fleet.map((aircraft) => flight.launch(aircraft)));
    await underWay(flight);
    flight.announce([-200, 80], [350, 80]);
  },
};
