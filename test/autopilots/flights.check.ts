// `npm run test:autopilots`: the node flies real autopilots in simulation, over MAVLink and
// through the real MAVROS.
import { mkdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import type { Autopilot } from '../../src/mission/model';
import { privateDomain } from '../../src/ros/private-domain';
import { ROOT, World } from '../ros/harness';
import { Aircraft, type Carrier } from './aircraft';
import { at, Flight } from './flight';
import { missingFor } from './installed';
import { NAMES, Operator } from './operator';
import { MIXED_FLEET, REJECTION, type Scenario, SCENARIOS, SHARED_PAD } from './scenarios';
import { SETTINGS_SCENARIOS } from './settings-scenarios';
import { judge } from './verdict';

const SPEEDUP = Number(process.env.SORTIE_SPEEDUP ?? 4);
const RECORDS = path.join(ROOT, '.cache/autopilot-flights');

let operator: Operator | undefined;

/** Leaves the tracks, routes and logs of a flight for a person to read. */
function record(title: string, flight: Flight) {
  const { fleet, log, operator } = flight;
  const vehicles = fleet.map(({ name, station: { track, texts } }) => ({ name, texts, track }));
  const file = path.join(RECORDS, title.replace(/\W+/g, '-'));
  mkdirSync(RECORDS, { recursive: true });
  writeFileSync(`${file}.json`, JSON.stringify({ routes: operator.routes, vehicles }));
  writeFileSync(
    `${file}.log`,
    log + fleet.flatMap(({ mavros }) => mavros.map(({ output }) => output)).join(''),
  );
}

/** Returns what puts them back. */
async function setParameters({ fleet, setting }: Flight) {
  const undoings: (() => Promise<unknown>)[] = [];
  for (const { station, autopilot } of fleet) {
    for (const [name, value] of Object.entries(setting.parameters?.[autopilot] ?? {})) {
      const before = await station.set(name, value);
      undoings.unshift(() => station.set(name, before));
    }
  }
  return async () => {
    for (const undo of undoings) await undo();
  };
}

/** Mocha tells the cause only at the end, which is half an hour away. */
function failAloud(error: Error): never {
  console.error(`      ${error.message}`);
  throw error;
}

function describeFlights(
  carrier: Carrier,
  autopilots: Autopilot[],
  scenarios: Record<string, Scenario>,
  padsApartM = 150,
) {
  describe(`${carrier}: ${autopilots.join(' and ')}`, function () {
    this.timeout(0);
    let site: { world: World; fleet: Aircraft[]; speedup: number } | undefined;

    async function leave() {
      const left = site;
      site = undefined;
      left?.fleet[0].station.removeAllListeners();
      await left?.world.close();
      for (const aircraft of left?.fleet ?? []) aircraft.close();
    }

    /** The autopilots fly one scenario after another, as they would in a day's work. */
    async function prepare(speedup: number) {
      if (site?.speedup !== speedup) await leave();
      if (!operator) Object.assign(process.env, await privateDomain());
      const { tell } = (operator ??= await Operator.start());
      if (!site) {
        const world = new World(process.env);
        const fleet = autopilots.map(
          (kind, n) =>
            new Aircraft(world, NAMES[n], kind, at(padsApartM * n, 0), n, speedup, carrier),
        );
        const [{ station }] = fleet;
        station.on('sample', () => tell.call(operator, station.now.time));
        operator.timeOf = (name) => fleet[NAMES.indexOf(name)]?.station.now.time;
        site = { world, fleet, speedup };
      }
      for (const aircraft of site.fleet) {
        const { station, radio } = aircraft;
        station.beats = true;
        await aircraft.ready();
        await aircraft.swapBattery();
        radio.reset();
        [station.track, station.texts] = [[], []];
      }
      operator.forget();
      return site;
    }

    before(function () {
      const missing = missingFor(autopilots, carrier === 'mavros');
      if (missing.length === 0) return;
      console.warn(`\n  !!! NOT FLYING ${autopilots.join(' and ')}: ${missing.join('; ')} !!!\n`);
      this.skip();
    });
    after(leave);

    for (const [title, scenario] of Object.entries(scenarios)) {
      if (scenario.only?.some((one) => one !== carrier && !autopilots.includes(one as Autopilot)))
        continue;
      it(title, async function () {
        const speedup = Math.min(SPEEDUP, scenario.speedup ?? Infinity);
        const { world, fleet } = await prepare(speedup).catch(failAloud);
        const flight = new Flight(world, operator!, fleet, scenario);
        try {
          const putBack = await setParameters(flight);
          await scenario.before?.(flight);
          flight.startPlanner();
          await scenario.fly(flight);
          for (const aircraft of fleet) await aircraft.landed();
          await flight.until(
            'the node to see that',
            () => operator!.status?.vehicles.every((one) => !one.airborne),
            10,
          );
          this.test!.title += `: ${judge(flight, scenario)}${flight.notes.join('')}`;
          if (scenario.spoils) await leave();
          else await putBack();
        } catch (error) {
          if (
            scenario.parameters ||
            scenario.spoils ||
            fleet.some(({ station }) => station.now.armed)
          )
            await leave();
          failAloud(error as Error);
        } finally {
          await flight.stopPlanner();
          record(`${carrier} ${autopilots.join(' ')} ${title}`, flight);
        }
      });
    }
  });
}

after(() => operator?.close());
for (const carrier of ['mavlink', 'mavros'] as const) {
  const all = { ...SCENARIOS, ...SETTINGS_SCENARIOS };
  const toOnePad = { 'a recall over a ridge to one pad': SHARED_PAD };
  describeFlights(carrier, ['px4'], { ...all, 'a mission that it rejects': REJECTION });
  describeFlights(carrier, ['ardupilot'], all);
  describeFlights(carrier, ['px4', 'ardupilot'], { 'both in one fleet': MIXED_FLEET });
  describeFlights(carrier, ['px4', 'ardupilot'], toOnePad, 4);
  describeFlights(carrier, ['ardupilot', 'px4'], toOnePad, 4);
}
