export const INK = '#17212b';
export const MUTED = '#5f6c7a';
export const FAINT = '#8e99a5';
export const PAPER = '#f4f6f8';
export const GRID = '#dfe4e9';
export const WHITE = '#ffffff';
export const DANGER = '#c4211c';
/** The heights at which a vehicle may fly. */
export const BAND = '#bcd9f599';
export const EARTH = { fill: '#ddd8c6', edge: '#8a8468' };
/** Red, green and blue, from the lowest ground to the highest. All are pale, to lie under routes. */
export const GROUND_TINTS = [
  [205, 222, 200],
  [230, 231, 205],
  [232, 218, 196],
  [244, 241, 238],
];
export const FONT = 'system-ui, sans-serif';

/** No red or amber: those are for alarms. */
const COLOURS = ['#1764c8', '#087f6b', '#9340b8', '#7a5c20', '#0d7896', '#b8327d', '#587410'];
const DASHES = [[], [9, 4], [2, 4], [10, 4, 2, 4]];

/** A vehicle's number and dashes tell it apart where its colour does not. */
export interface Livery {
  number: string;
  colour: string;
  dashes: number[];
}

export function liveryAt(index: number): Livery {
  return {
    number: String(index + 1),
    colour: COLOURS[index % COLOURS.length],
    dashes: DASHES[index % DASHES.length],
  };
}
