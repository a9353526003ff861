// Litchi's CSV gives each waypoint a list of actions, in pairs of columns.
import { typedDecimal } from '../cells';

/** Its parameter is in milliseconds. */
const STAY = 0;

/** They are whole, so a mark before three digits is a spreadsheet's, for thousands. */
function milliseconds(text: string): number {
  return typedDecimal(text.replace(/^(\d{1,3})[\s.,'](\d{3})$/, '$1$2') || '0');
}

export function isLitchiAction(name: string): boolean {
  return /^action(type|param)\d\d?$/.test(name);
}

/** Gives the seconds for which a row stays, if it does. `names` are the folded headings. */
export function litchiHolds(names: string[]): (cells: string[]) => string | undefined {
  const actions = names.flatMap((name, type) => {
    const parameter = /^actiontype\d\d?$/.test(name)
      ? names.indexOf(name.replace('type', 'param'))
      : -1;
    return parameter < 0 ? [] : { type, parameter };
  });
  return (cells) => {
    const stays = actions.filter(({ type }) => typedDecimal(cells[type]) === STAY);
    if (stays.length === 0) return undefined;
    return String(
      stays.reduce((sum, { parameter }) => sum + milliseconds(cells[parameter]), 0) / 1000,
    );
  };
}
