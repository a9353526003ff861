import assert from 'node:assert/strict';
import { CALM, windFrom } from '../../src/energy/airframe';
import { FlightModel, windMargin } from '../../src/energy/flight-model';
import { near } from '../support/assertions';
import { vehicle } from '../support/missions';

const { airframe } = vehicle('alpha');

describe('the flight model', () => {
  it('prices each part of a flight in still air', () => {
    const model = new FlightModel(airframe, CALM);
    near(model.leg({ east: 600, north: 800 }).energyWh, 10);
    near(model.stop(6).energyWh, (396 * (4 + 6)) / 3600);
    near(model.climb(30).energyWh, (450 * 12) / 3600);
    near(model.descent(30).energyWh, (378 * 20) / 3600);
  });

  it('charges for airspeed: 5 m/s downwind, 15 upwind, and the hypotenuse across', () => {
    const model = new FlightModel(airframe, windFrom(270, 5));
    near(model.leg({ east: 1000, north: 0 }).energyWh, 10 * (0.8 + 0.2 * 0.25));
    near(model.leg({ east: -1000, north: 0 }).energyWh, 10 * (0.8 + 0.2 * 2.25));
    near(model.leg({ east: 0, north: 1000 }).energyWh, 10 * (0.8 + 0.2 * 1.25));
  });

  it('adds to the margin only in a wind that slows the vehicle down, or outruns it', () => {
    const margins = [8, 13, 17].map((speed) => windMargin(airframe, windFrom(0, speed)).toFixed(2));
    assert.deepEqual(margins, ['0.00', '0.15', '0.36']);
  });

  it('slows down when the wind leaves too little airspeed', () => {
    near(new FlightModel(airframe, windFrom(0, 12)).speed, 6);
  });
});
