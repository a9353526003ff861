// A headless Gazebo, and our end of the lockstep of plugin/fleet.cpp.
import { copyFileSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { createInterface } from 'node:readline';
import { freePort } from '../../src/free-port';
import type { Wind } from '../../src/energy/airframe';
import type { EastNorth } from '../../src/geo/geodesic';
import { Program, ROOT, type World } from '../ros/harness';
import type { Scenario } from './scenario';
import { sdfOf } from './world';

export interface Point extends EastNorth {
  up: number;
}

export interface State extends Point {
  speed: number;
  /** The eastward part of the unit vector that its rotors push along. */
  leanEast: number;
  charge: number;
}

export interface Frame {
  time: number;
  wind: Wind;
  vehicles: State[];
}

export interface Setpoint extends Point {
  speed: number;
}

export class Gazebo extends Program {
  readonly frames: Frame[] = [];

  static async start(world: World, scenario: Scenario): Promise<Gazebo> {
    const folder = mkdtempSync(path.join(process.env.SORTIE_GAZEBO_ROOT!, 'tmp/sortie-gazebo-'));
    copyFileSync(process.env.SORTIE_GAZEBO_PLUGIN!, path.join(folder, 'libfleet.so'));
    writeFileSync(path.join(folder, 'field.world'), sdfOf(scenario));
    const command = [
      ...[path.join(ROOT, 'scripts/gazebo-exec'), folder],
      `GAZEBO_MASTER_URI=http://127.0.0.1:${await freePort()}`,
      `IGN_PARTITION=${path.basename(folder)}`,
      ...['gzserver', '--verbose', 'field.world'],
    ];
    const gazebo = world.adopt(new Gazebo(command, world.env, world.news));
    void gazebo.ended.then(() => rmSync(folder, { recursive: true, force: true }));
    return gazebo;
  }

  protected override listen(): void {
    this.child.stderr.on('data', (text) => this.record(text));
    this.child.stdin.on('error', ({ message }) => this.record(`${message}\n`));
    createInterface(this.child.stdout).on('line', (line) => {
      // Gazebo's own log leaves colour codes at the start of a line.
      const start = line.indexOf('{"time"');
      if (start < 0) return this.record(`${line}\n`);
      this.frames.push(JSON.parse(line.slice(start)));
      this.news.emit('news');
    });
  }

  /** Lets it run for one frame. A vehicle without a setpoint stops its rotors. */
  advance(wind: Wind, setpoints: (Setpoint | undefined)[]): void {
    const orders = setpoints.flatMap((to) =>
      to ? [1, to.east, to.north, to.up, to.speed] : [0, 0, 0, 0, 0],
    );
    this.child.stdin.write(`${[wind.east, wind.north, ...orders].join(' ')}\n`);
  }

  /** Its own shutdown would wait for the plugin, which waits for us. */
  override stop(): Promise<number | string> {
    return super.stop('SIGKILL');
  }
}
