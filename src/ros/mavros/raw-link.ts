// MAVROS passes all MAVLink through two topics. They carry what its plugins do not, or do badly:
// fresh parameters, ArduPilot's doubts of its position, and a write of part of a mission.
import { setTimeout as delay } from 'node:timers/promises';
import { headerBytes, VERSION_2 } from '../../formats/mavlink/frames';
import { kindOf } from '../../formats/mavlink/payloads';
import { Channel } from '../../mavlink/channel';
import { Peer } from '../../mavlink/peer';
import type { Vehicle } from '../../mission/model';
import { mavrosNamespaces, under } from '../../mission/stacks';
import type { MavlinkMessage } from '../messages';
import * as qos from '../qos';
import { missingInterface, type Node } from '../rcl';
import { advertise, subscribe } from '../topics';

const MAVLINK = 'mavros_msgs/msg/Mavlink';
const GET_PARAMETERS = 'rcl_interfaces/srv/GetParameters';
const FRAMING_OK = 1;
const LOOK_EVERY_MS = 250;
const REPLY_MS = 2000;

interface Reply {
  values: { string_value: string; integer_value: bigint | number }[];
}

function messageOf(frame: Buffer): MavlinkMessage {
  const [magic, len, , , seq, sysid, compid] = frame;
  const from = headerBytes(magic);
  const payload = Buffer.concat([frame.subarray(from, from + len)], 8 * Math.ceil(len / 8));
  return {
    ...{
      framing_status: FRAMING_OK,
      magic,
      len,
      incompat_flags: 0,
      compat_flags: 0,
      seq,
      sysid,
      compid,
    },
    msgid: frame.readUIntLE(7, 3),
    checksum: frame.readUInt16LE(from + len),
    payload64: Array.from({ length: payload.length / 8 }, (_, at) =>
      payload.readBigUInt64LE(8 * at),
    ),
    signature: [],
  };
}

function frameOf(message: MavlinkMessage): Buffer {
  const { magic, len, incompat_flags, compat_flags, seq, sysid, compid, msgid, checksum } = message;
  const header =
    magic === VERSION_2
      ? [
          magic,
          len,
          incompat_flags,
          compat_flags,
          seq,
          sysid,
          compid,
          msgid,
          msgid >> 8,
          msgid >> 16,
        ]
      : [magic, len, seq, sysid, compid, msgid];
  const payload = Buffer.from(BigUint64Array.from(message.payload64).buffer).subarray(0, len);
  const tail = [checksum, checksum >> 8, ...message.signature];
  return Buffer.concat([Buffer.from(header), payload, Buffer.from(tail)]);
}

/** MAVROS's own node says where its topics are, and which system it serves. */
async function findRouter(
  node: Node,
  vehicle: Vehicle,
  signal: AbortSignal,
): Promise<{ prefix: string; system: number }> {
  const nodes = mavrosNamespaces(vehicle).map((one) => under(one, 'mavros'));
  const clients = nodes.map((one) =>
    node.createClient(GET_PARAMETERS, under(one, 'get_parameters')),
  );
  for (;;) {
    await delay(LOOK_EVERY_MS, undefined, { signal });
    const patience = AbortSignal.any([signal, AbortSignal.timeout(REPLY_MS)]);
    const reply = (await clients
      .find((client) => client.isServiceServerAvailable())
      ?.sendRequestAsync({ names: ['uas_url', 'target_system_id'] }, { signal: patience })
      .catch(() => undefined)) as Reply | undefined;
    const [url, system] = reply?.values ?? [];
    if (reply?.values.length === 2 && url.string_value)
      return { prefix: url.string_value, system: Number(system.integer_value) };
  }
}

/** The autopilot behind a vehicle's MAVROS, once that is found. A bridge of another kind never is. */
export async function peerBehindMavros(
  node: Node,
  vehicle: Vehicle,
  signal: AbortSignal,
): Promise<Peer> {
  const missing = missingInterface(MAVLINK) ?? missingInterface(GET_PARAMETERS);
  if (missing) throw new Error(missing);
  const { prefix, system } = await findRouter(node, vehicle, signal);
  const channel = new Channel(`MAVROS's ${prefix}`);
  const publish = advertise(node, MAVLINK, under(prefix, 'mavlink_sink'), qos.bestEffortEvents());
  channel.transport = {
    send: (frame) => signal.aborted || publish(messageOf(frame)),
    close: () => undefined,
  };
  subscribe(node, MAVLINK, under(prefix, 'mavlink_source'), qos.bestEffortEvents(), (message) => {
    if (kindOf(message.msgid)) channel.receive(frameOf(message), true);
  });
  return new Peer(channel, system);
}
