/** What to multiply by to get SI units or degrees, by each spelling that `plain` leaves. */
export type Units = ReadonlyMap<string, number>;

function units(...rows: [factor: number, spellings: string][]): Units {
  return new Map(rows.flatMap(([factor, all]) => all.split(' ').map((one) => [one, factor])));
}

export const UNITS = {
  time: units(
    [1, 's sec secs second seconds'],
    [1e-3, 'ms msec millis millisecond milliseconds'],
    [1e-6, 'us μs usec micros microsecond microseconds'],
    [1e-9, 'ns nsec nanosecond nanoseconds'],
    [60, 'min mins minute minutes'],
    [3600, 'h hr hour hours'],
  ),
  voltage: units([1, 'v volt volts'], [0.01, 'cv'], [1e-3, 'mv millivolt millivolts']),
  current: units(
    [1, 'a amp amps ampere amperes'],
    [0.01, 'ca'],
    [1e-3, 'ma milliamp milliamps milliampere milliamperes'],
  ),
  angle: units(
    [1, '° dd deg degree degrees decimaldegrees'],
    [1e-7, 'e7 1e7 dege7'],
    [180 / Math.PI, 'rad radian radians'],
  ),
  length: units(
    [1, 'm meter meters metre metres'],
    [0.3048, 'ft foot feet'],
    [0.9144, 'yd yard yards'],
    [1000, 'km'],
    [0.1, 'dm'],
    [0.01, 'cm'],
    [1e-3, 'mm'],
  ),
  speed: units(
    [1, 'ms ms1 mps msec meterspersecond metrespersecond'],
    [0.44704, 'mph mih'],
    [1 / 3.6, 'kmh kph kmph'],
    [1852 / 3600, 'kn kt kts knot knots'],
    [0.3048, 'fts fps'],
    [0.3048 / 60, 'ftmin fpm'],
    [0.01, 'cms'],
    [1e-3, 'mms'],
  ),
  // Headings say percent of fractions too, so the values decide.
  share: units([1, '% pct percent percentage fraction']),
  none: units(),
};

/** The same for every spelling of a name or a unit, such as `km/h` and `KMH`. */
export function plain(text: string): string {
  return text
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[^\p{L}\p{N}%°]/gu, '');
}
