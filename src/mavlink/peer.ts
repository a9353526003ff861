import { ARMED, type Draft, type Message } from '../formats/mavlink/definitions';
import type { Frame } from '../formats/mavlink/frames';
import type { Signer } from '../formats/mavlink/signing';
import type { Autopilot } from '../mission/model';
import type { Channel } from './channel';
import type { Remote } from './transports';
import { TwinWatch } from './twin-watch';

const AUTOPILOT_COMPONENT = 1;
const KINDS: Record<number, Autopilot | undefined> = { 3: 'ardupilot', 12: 'px4' };
/** Heartbeats come every second, so this long without any message is an outage. */
const CONTACT_MS = 3000;
const ALL_HEARD_MS = 1100;
/** A frame whose number is up to so far behind one of so short a time ago was overtaken by that. */
const OVERTAKEN = { frames: 32, ms: 500 };

/** `isStale` is whether a later message of its kind has come before it. */
export type Hear = (message: Message, isStale: boolean) => void;

interface Arrival {
  sequence: number;
  at: number;
}

function isOvertaken({ sequence, at }: Arrival, by?: Arrival): boolean {
  const behind = by ? (by.sequence - sequence) & 0xff : 0;
  return behind > 0 && behind <= OVERTAKEN.frames && at - by!.at < OVERTAKEN.ms;
}

/** One autopilot on a channel: which frames are its own, and can be believed. */
export class Peer {
  /** Once a heartbeat has told. */
  kind?: Autopilot;
  /** The frames that were dropped for their signatures, and why the last was. */
  readonly refused: { count: number; why?: string } = { count: 0 };
  /** When each autopilot on the channel last sent a heartbeat, by its id. */
  private readonly heartbeats = new Map<number, number>();
  private readonly listeners = new Set<Hear>();
  private readonly twins = new TwinWatch();
  private system?: number;
  /** Without a `systemId`, it is believed only from when every other autopilot would have been heard too. */
  private sureAt?: number;
  /** A stranger that turns up after that must not cut it off. */
  private hasFlownAlone = false;
  private remote?: Remote;
  private newest: Arrival = { sequence: 0, at: -Infinity };
  private readonly newestOf = new Map<Message['name'], Arrival>();

  /** Without a `systemId`, it is the only autopilot that is heard. */
  constructor(
    readonly channel: Channel,
    private readonly systemId?: number,
    private readonly signer?: Signer,
  ) {
    this.system = systemId;
    channel.listen((frame, from) => this.take(frame, from));
  }

  get isInContact(): boolean {
    return !!this.kind && performance.now() - this.newest.at < CONTACT_MS;
  }

  /** Why it cannot be told from another vehicle, if it cannot. Nothing is then believed, or sent to it. */
  get ambiguity(): string | undefined {
    const { system, systemId, channel, twins } = this;
    if (twins.isTwin)
      return `two vehicles on ${channel.name} have the id ${system}: give each its own, in SYSID_THISMAV or MAV_SYS_ID`;
    if (systemId !== undefined || this.hasFlownAlone) return undefined;
    const { others } = this;
    if (others.length === 0) return undefined;
    return `${channel.name} has the ids ${[system, ...others].join(', ')}: set its system_id`;
  }

  /** Why nothing comes from it, as far as the link shows. */
  get silence(): string {
    const { channel, refused, others, system } = this;
    const { name, badFrames, transport } = channel;
    if (this.ambiguity) return this.ambiguity;
    if (this.isInContact) return `its autopilot is heard on ${name}, but does not send that`;
    if (transport?.fault) return `${name}: ${transport.fault}`;
    if (refused.why)
      return `its frames on ${name} are ${refused.why}: check its signing key and clock`;
    if (others.length > 0) return `${name} has the id ${others.join(', ')}, but not ${system}`;
    if (this.kind || badFrames === 0) return `no autopilot is heard on ${name}`;
    return `${name} has brought ${badFrames} bad frames, and no autopilot: is its baud rate right?`;
  }

  private get others(): number[] {
    const since = performance.now() - CONTACT_MS;
    return [...this.heartbeats].flatMap(([id, at]) => (id !== this.system && at > since ? id : []));
  }

  /** Returns what ends the listening. */
  listen(hear: Hear): () => void {
    this.listeners.add(hear);
    return () => this.listeners.delete(hear);
  }

  send(message: Draft): void {
    if (this.ambiguity) return;
    const target = { target_system: this.system, target_component: AUTOPILOT_COMPONENT };
    this.channel.send({ ...message, ...target }, this.signer, this.remote);
  }

  /** A router passes nothing on to an id that it has not heard. */
  beat(): void {
    this.channel.send(this.channel.heartbeat, this.signer, this.remote);
  }

  /** Whether a message is addressed to Sortie, and not to another station. */
  isForUs({
    target_system,
    target_component,
  }: Record<`target_${'system' | 'component'}`, number>): boolean {
    const { system, component } = this.channel.us;
    return [0, system].includes(target_system) && [0, component].includes(target_component);
  }

  private take(frame: Frame, from?: Remote): void {
    const { message, system, sequence } = frame;
    if (frame.component !== AUTOPILOT_COMPONENT) return;
    const kind = message.name === 'HEARTBEAT' ? KINDS[message.autopilot] : undefined;
    const isOwn = system === (this.system ?? (kind && system));
    // With an id to go by, others are only named in alarms, and may have other keys.
    if ((isOwn || this.systemId === undefined) && !this.isAuthentic(frame)) return;
    const now = performance.now();
    if (kind) this.heartbeats.set(system, now);
    if (!isOwn) return;
    [this.system, this.kind, this.remote] = [system, kind ?? this.kind, from];
    if (message.name === 'GLOBAL_POSITION_INT') this.twins.hear(message);
    const arrival = { sequence, at: now };
    // On a fast link the numbers come round between two of a kind, so it must be behind the others too.
    const isLate = isOvertaken(arrival, this.newest);
    const isStale = isLate && isOvertaken(arrival, this.newestOf.get(message.name));
    if (!isLate) this.newest = arrival;
    if (!isStale) this.newestOf.set(message.name, arrival);
    this.sureAt ??= this.systemId === undefined ? now + ALL_HEARD_MS : now;
    if (!this.kind || this.ambiguity || now < this.sureAt) return;
    this.hasFlownAlone ||= message.name === 'HEARTBEAT' && (message.base_mode & ARMED) !== 0;
    for (const hear of [...this.listeners]) hear(message, isStale);
  }

  private isAuthentic(frame: Frame): boolean {
    const fault = this.signer?.faultOf(frame);
    if (fault) this.refused.count++;
    this.refused.why = fault;
    return !fault;
  }
}
