import type { Wind } from '../../energy/airframe';
import type { SceneTarget } from '../scene';

const UNKNOWN = '–';
const NAME_LENGTH = 18;
const EXACT = new Intl.NumberFormat('en', { maximumSignificantDigits: 6 });
const SHORT = new Intl.NumberFormat('en', { notation: 'compact', maximumSignificantDigits: 2 });

export const TARGET_STATES: Record<SceneTarget['state'], string> = {
  planned: 'Planned',
  visited: 'Visited',
  not_worth_it: 'Not worth it',
  out_of_range: 'Out of range',
  geofence: 'Geofence',
  too_late: 'Too late',
  not_capable: 'Not equipped',
  no_vehicle: 'No vehicle',
  terrain: 'Terrain',
};

export function amount(value: number): string {
  return EXACT.format(value);
}

export function counted(count: number, noun: string): string {
  return `${amount(count)} ${noun}${count === 1 ? '' : 's'}`;
}

export function titleOf({ id, title = id }: Pick<SceneTarget, 'id' | 'title'>): string {
  return title;
}

/** Cut short, and with a star if it is required. */
export function nameOf(target: Pick<SceneTarget, 'id' | 'title' | 'required'>): string {
  const title = titleOf(target);
  const name = title.length > NAME_LENGTH ? `${title.slice(0, NAME_LENGTH - 1)}…` : title;
  return target.required ? `★ ${name}` : name;
}

/** Short enough for a marker. */
export function brief(value: number): string {
  return Number.isInteger(value) && value < 1000 ? String(value) : SHORT.format(value);
}

export function metres(value: number): string {
  return `${amount(Math.round(value) || 0)} m`;
}

/** The first of 1, 2, 5, 10, 20 and so on that is at least `least`. */
export function roundStep(least: number): number {
  const decade = 10 ** Math.floor(Math.log10(least));
  return decade * ([1, 2, 5].find((step) => step * decade >= least) ?? 10);
}

export function percent(share?: number): string {
  return share === undefined ? UNKNOWN : `${Math.round(100 * share)}%`;
}

export function clock(seconds?: number): string {
  if (seconds === undefined) return UNKNOWN;
  const whole = Math.max(0, Math.round(seconds));
  return `${Math.floor(whole / 60)}:${String(whole % 60).padStart(2, '0')}`;
}

export function windWords({ east, north }: Wind): string {
  const speed = Math.hypot(east, north);
  const from = Math.round((Math.atan2(east, north) * 180) / Math.PI + 180) % 360;
  return speed < 0.05 ? 'Calm' : `${speed.toFixed(1)} m/s from ${from}°`;
}
