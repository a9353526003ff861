// A short-lived node, for a command that only asks the autopilots behind MAVROS.
import type { Asker } from '../../link/streams';
import type { Peer } from '../../mavlink/peer';
import type { Vehicle } from '../../mission/model';
import { startNode, stopRos } from '../rcl';
import { peerBehindMavros } from './raw-link';
import { askerOf } from './services';

export interface Visit {
  peerOf(vehicle: Vehicle, signal: AbortSignal): Promise<Peer>;
  askerOf(vehicle: Vehicle, signal: AbortSignal): Asker;
  end(): void;
}

export async function visitMavros(): Promise<Visit> {
  const node = await startNode(`sortie_check_${process.pid}`, []);
  node.spin();
  return {
    peerOf: (vehicle, signal) => peerBehindMavros(node, vehicle, signal),
    askerOf: (vehicle, signal) => askerOf(node, vehicle, signal),
    end: stopRos,
  };
}
