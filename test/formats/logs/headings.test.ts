import assert from 'node:assert/strict';
import type { FlightLogOptions } from '../../../src/formats/logs/options';
import { near } from '../../support/assertions';
import { assertRefused, readLog } from './reading';

const USUAL = {
  time: 'time',
  voltage: 'voltage',
  current: 'current',
  latitude: 'lat',
  longitude: 'lon',
  altitude: 'alt',
  airspeed: 'airspeed',
};

/** Two rows, of which the second has 10 in every column. */
function tableWith(headings: object) {
  const all = Object.values({ ...USUAL, ...headings });
  return [all, all.map((_, index) => (index ? 10 : 0)), all.map(() => 10)].join('\n');
}

function lastWith(headings: object, options?: FlightLogOptions) {
  const { samples, warned } = readLog(tableWith(headings), options);
  return { ...samples[samples.length - 1], warned };
}

describe('the headings of a flight log', () => {
  for (const [headings, key, value] of [
    [{ altitude: 'altitude(feet)' }, 'altitude', 3.048],
    [{ altitude: 'Alt [ft MSL]' }, 'altitude', 3.048],
    [{ altitude: 'alt_amsl_m' }, 'altitude', 10],
    [{ altitude: 'height_cm' }, 'altitude', 0.1],
    [{ time: 'Time (s)' }, 'time', 10],
    [{ airspeed: 'airspeed(mph)' }, 'airspeed', 4.4704],
    [{ airspeed: 'Airspeed (km/h)' }, 'airspeed', 10 / 3.6],
    [{ airspeed: 'airspeed_knots' }, 'airspeed', 5.144444],
    [{ airspeed: 'airspeed m/s' }, 'airspeed', 10],
    [{ voltage: 'voltage_mV' }, 'watts', 0.1],
    [{ current: 'Current (mA)' }, 'watts', 0.1],
    [{ current: 'current1ma' }, 'watts', 0.1],
    [{ altitude: 'altitude (baro)', more: 'alt_ft' }, 'altitude', 3.048],
    [{ latitude: 'lat_e7' }, 'latitude', 1e-6],
    [{ current: 'current1', more: 'current2' }, 'watts', 200],
    [
      { voltage: 'bat1_voltage', current: 'bat1_current', v: 'bat2_voltage', a: 'bat2_current' },
      'watts',
      200,
    ],
    [{ current: 'current_a', more: 'current_item' }, 'watts', 100],
  ] as const) {
    it(`read ${Object.values(headings).join(', ')}`, () => near(lastWith(headings)[key], value));
  }

  for (const [heading, second] of [
    ['time(millisecond)', 1e3],
    ['TimeUS', 1e6],
    ['time_boot_ms', 1e3],
    ['time (µs)', 1e6],
  ] as const) {
    it(`read ${heading}`, () => {
      const log = `${heading},lat,lon,alt\n0,47,8,0\n${second},47,8,1`;
      assert.deepEqual(readLog(log, { powerOptional: true }).times, [0, 1]);
    });
  }

  it('take their units from a row below them', () => {
    const log = tableWith({}).replace('\n', '\ns,V,mA,-,deg,[ft],\n');
    const { altitude, watts } = readLog(log).samples[1];
    near(altitude, 3.048);
    near(watts, 0.1);
  });

  it("do not pass a cell's voltage off as the pack's", () => {
    assertRefused(
      tableWith({ voltage: 'voltage1', more: 'voltage2' }),
      /no one voltage goes with "current"/,
    );
  });

  it('give their unit to a column that is named', () => {
    near(lastWith({ altitude: 'baro_ft' }, { headings: { altitude: 'baro_ft' } }).altitude, 3.048);
    near(lastWith({ altitude: 'baro (ft)' }, { headings: { altitude: 'baro' } }).altitude, 3.048);
  });

  it('yield to --scale, so that nothing is scaled twice', () => {
    const scaled = (altitude: number) =>
      lastWith({ altitude: 'altitude(feet)' }, { scales: { altitude } });
    near(scaled(0.3048).altitude, 3.048);
    assert.equal(scaled(0.3048).warned, '');
    assert.equal(scaled(1).altitude, 10);
    assert.match(scaled(1).warned, /--scale altitude=1 is used, though .* calls for 0.3048/);
  });

  it('name a unit that is unknown', () => {
    const altitude = 'alt (cubits)';
    assertRefused(
      tableWith({ altitude }),
      /log:1: the unit of "alt \(cubits\)" is unknown.*--scale altitude/,
    );
    assert.equal(lastWith({ altitude }, { scales: { altitude: 0.5 } }).altitude, 5);
    assert.match(lastWith({ altitude }, { headings: { altitude } }).warned, /taken as they are/);
    const optional = lastWith({ airspeed: 'airspeed (mach)' });
    assert.equal(optional.airspeed, NaN);
    assert.match(optional.warned, /unknown, so the column is left out/);
  });

  it('name a current and a wind that are not used', () => {
    assert.match(lastWith({ more: 'rear_current' }).warned, /"rear_current" is not counted/);
    const windy = lastWith({ airspeed: 'wind_speed(mph)', more: 'wind_direction(degrees)' });
    assert.equal(windy.airspeed, NaN);
    assert.match(windy.warned, /is the wind and no airspeed/);
  });
});
