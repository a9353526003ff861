import type { Route } from '../model';
import type { FleetStatus } from '../status';

export interface DispatcherListener {
  /** A route that replaces the vehicle's last. */
  route(route: Route, revision: number): void;
  /** Once a second, and when routes or alarms change. */
  status(status: FleetStatus): void;
  log(level: 'info' | 'warn' | 'error', message: string): void;
}
