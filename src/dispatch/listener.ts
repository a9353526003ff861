import type { Mission, Route } from '../mission/model';
import type { FleetStatus } from '../mission/status';
import type { Effect, Input, Start } from './messages';

export interface DispatcherListener {
  /** A route that replaces the vehicle's last. */
  route(route: Route, revision: number): void;
  /** Once a second, and when routes or alarms change. */
  status(status: FleetStatus): void;
  log(level: 'info' | 'warn' | 'error', message: string): void;
}

/** Is told all that a dispatcher's core hears and does, in order. */
export interface Journal {
  begin(mission: Mission, start: Start): void;
  input(input: Input, time?: number): void;
  effect(effect: Effect): void;
  status(status: FleetStatus): void;
}

/** Tells each of `listeners`, also those that join the array later. */
export function broadcast(listeners: Partial<DispatcherListener>[]): DispatcherListener {
  return {
    route: (route, revision) => listeners.forEach((one) => one.route?.(route, revision)),
    status: (status) => listeners.forEach((one) => one.status?.(status)),
    log: (level, message) => listeners.forEach((one) => one.log?.(level, message)),
  };
}
