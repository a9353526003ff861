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

/** A real autopilot in simulation, behind a radio and the real MAVROS, and its crew. */
export class Aircraft {
  readonly station: Station;
  readonly radio: Radio;
  readonly mavros: Launch;
  private readonly simulator: Program;

  constructor(
    world: World,
    readonly name: string,
    readonly autopilot: Autopilot,
    readonly home: Position,
    index: number,
    speedup: number,
  ) {
    const [radio, station, mavros, mavrosSendsTo] = [0, 1, 2, 3].map(
      (n) => 15_000 + 10 * index + n,
    );
    this.station = new Station(station);
    this.radio = new Radio({ autopilot: radio, mavros, mavrosSendsTo }, speedup);
    const folder = path.join(world.folder, name);
    const system = freeSystem(index);
    this.simulator = world.start(
      commandFor(autopilot, { folder, home, index, system, speedup, ports: { radio, station } }),
    );
    this.mavros = new Launch(world, 'mavros', autopilot === 'px4' ? 'px4.launch' : 'apm.launch', {
      namespace: name,
      fcu_url: `udp://127.0.0.1:${mavros}@127.0.0.1:${mavrosSendsTo}`,
      tgt_system: system,
    });
  }

  /** MAVROS loses telemetry and stalls transfers while it reads the autopilot's settings, the fence last. */
  async ready() {
    const { station, mavros, simulator } = this;
    const signs = ['GF: mission received'];
    // ArduCopter's many parameters may take longer still.
    if (this.autopilot === 'ardupilot') signs.push('PR: parameters list received');
    const hasSettled = () => signs.every((sign) => mavros.output.includes(sign));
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
