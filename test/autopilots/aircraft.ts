import path from 'node:path';
import type { Position } from '../../src/geo/geodesic';
import type { Autopilot } from '../../src/mission/model';
import type { Program, World } from '../ros/harness';
import { Launch } from './launch';
import { Radio } from './radio';
import { commandFor, freeSystem } from './sitl';
import { Station } from './station';

const [SET_MODE, MISSION_START, ARM, BATTERY_RESET] = [176, 300, 400, 42651];
/** ArduCopter's numbers, and PX4's main and sub modes. */
const MODES = {
  ardupilot: { ready: [4], mission: [3], hold: [17], return: [6] },
  px4: { ready: [4, 3], mission: [4, 4], hold: [4, 3], return: [4, 5] },
};

type Mode = keyof (typeof MODES)['px4'];

export type Carrier = 'mavlink' | 'mavros';

/** A real autopilot in simulation, behind a radio and maybe the real MAVROS, and its crew. */
export class Aircraft {
  readonly station: Station;
  readonly radio: Radio;
  /** Each that has been started for it. */
  readonly mavros: Launch[] = [];
  /** For the mission file. */
  readonly keys: object;
  readonly startMavros: () => void;
  private readonly simulator: Program;

  constructor(
    world: World,
    readonly name: string,
    readonly autopilot: Autopilot,
    readonly home: Position,
    index: number,
    speedup: number,
    readonly carrier: Carrier,
  ) {
    const [radio, station, ground, groundSendsTo] = [0, 1, 2, 3].map(
      (n) => 15_000 + 10 * index + n,
    );
    this.station = new Station(station);
    this.radio = new Radio(
      { autopilot: radio, ground, groundSendsTo },
      speedup,
      () => this.station.now.time,
    );
    const folder = path.join(world.folder, name);
    const system = freeSystem(index);
    this.simulator = world.start(
      commandFor(autopilot, { folder, home, index, system, speedup, ports: { radio, station } }),
    );
    const file = autopilot === 'px4' ? 'px4.launch' : 'apm.launch';
    const url = `udp://127.0.0.1:${ground}`;
    const settings = {
      namespace: name,
      fcu_url: `${url}@127.0.0.1:${groundSendsTo}`,
      tgt_system: system,
    };
    this.startMavros = () => void this.mavros.push(new Launch(world, 'mavros', file, settings));
    this.keys =
      carrier === 'mavros'
        ? { stack: 'mavros', upload: 'mavros' }
        : { link: url, upload: 'mavlink' };
    if (carrier === 'mavros') this.startMavros();
  }

  /** MAVROS loses telemetry and stalls transfers while it reads the autopilot's settings, the fence last. */
  async ready() {
    const { station, mavros, simulator } = this;
    const signs = ['GF: mission received'];
    // ArduCopter's many parameters may take longer still.
    if (this.autopilot === 'ardupilot') signs.push('PR: parameters list received');
    const hasSettled = () => signs.every((sign) => mavros.at(-1)?.output.includes(sign) ?? true);
    const isReady = () => station.now.latitude !== 0 && hasSettled();
    try {
      await station.until('a position, and MAVROS', 600, isReady);
    } catch (error) {
      const printed = simulator.output.trimEnd().split('\n').slice(-5).join('\n');
      throw new Error(`${(error as Error).message}\nIt last printed:\n${printed}`, {
        cause: error,
      });
    }
  }

  isIn(mode: Mode) {
    const [main, sub] = MODES[this.autopilot][mode];
    return this.station.now.mode === (sub ? (main << 16) + (sub << 24) : main);
  }

  setMode(mode: Mode) {
    const figures = MODES[this.autopilot][mode];
    return this.station.insist(`the mode ${mode}`, () => this.isIn(mode), SET_MODE, 1, ...figures);
  }

  /** Sortie does none of this. */
  async launch() {
    const { station } = this;
    await this.setMode(this.autopilot === 'px4' ? 'mission' : 'ready');
    await station.insist('arming', () => station.now.armed, ARM, 1);
    if (this.autopilot === 'px4') return;
    await station.insist('the start', () => this.isIn('mission'), MISSION_START);
  }

  landed() {
    return this.station.until('the landing', 500, () => !this.station.now.armed);
  }

  /** PX4's simulated pack fills itself when it disarms. */
  swapBattery() {
    const { station } = this;
    if (this.autopilot === 'ardupilot') station.command(BATTERY_RESET, 1, 100);
    return station.until('a full pack', 60, () => station.now.charge >= 0.98);
  }

  close() {
    this.station.close();
    this.radio.close();
  }
}
