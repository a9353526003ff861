import type { Vehicle } from './model';

interface Preset {
  battery: string;
  fix: string;
  scale: NonNullable<Vehicle['batteryScale']>;
}

const PRESETS: Record<Vehicle['stack'], Preset> = {
  standard: { battery: 'battery', fix: 'fix', scale: 'fraction' },
  mavros: { battery: 'battery', fix: 'global_position/global', scale: 'fraction' },
  ardupilot_dds: { battery: 'ap/battery', fix: 'ap/navsat', scale: 'fraction' },
  px4: {
    battery: 'fmu/out/battery_status',
    fix: 'fmu/out/vehicle_global_position',
    scale: 'fraction',
  },
  aerostack2: {
    battery: 'sensor_measurements/battery',
    fix: 'sensor_measurements/gps',
    scale: 'percent',
  },
  gazebo: { battery: 'battery', fix: 'fix', scale: 'fraction' },
};

/** These run on the autopilot, and know nothing of the vehicle's name. */
const ON_BOARD: Vehicle['stack'][] = ['ardupilot_dds', 'px4'];

export function under(namespace: string, name: string): string {
  return `${namespace.replace(/\/$/, '')}/${name}`;
}

export function isBehindMavros({ stack, upload, link }: Vehicle): boolean {
  return !link && (stack === 'mavros' || upload === 'mavros');
}

/** Where its MAVROS may be. From version 2.15, the plugins lie under the node's own name. */
export function mavrosNamespaces({ name, namespace = name, stack }: Vehicle): string[] {
  const bases = new Set(ON_BOARD.includes(stack) ? [namespace, name] : [namespace]);
  return [...bases].flatMap((base) => [base, under(base, 'mavros')]);
}

/** Where its stack's topics may be. One vehicle of its kind may be at the root, where they begin. */
export function stackNamespaces(vehicle: Vehicle, fleet: readonly Vehicle[]): string[] {
  const { name, namespace, stack } = vehicle;
  if (stack === 'mavros') return mavrosNamespaces(vehicle);
  const alone = !fleet.some((other) => other.name !== name && other.stack === stack);
  return namespace ? [namespace] : [name, ...(alone && ON_BOARD.includes(stack) ? ['/'] : [])];
}

/** The names under which a topic of its is heard. Its own `topics` are taken as written. */
export function topicNames(
  vehicle: Vehicle,
  topic: 'battery' | 'fix',
  fleet: readonly Vehicle[] = [],
): string[] {
  const given = vehicle.topics?.[topic];
  if (given) return [given];
  const preset = PRESETS[vehicle.stack][topic];
  // ArduPilot's namespace is /ap, or /ap/v1 with DDS_USE_NS, and its topics lie straight under that.
  const isArduPilots = (namespace: string): boolean => /(^|\/)ap(\/v\d+)?\/?$/.test(namespace);
  return stackNamespaces(vehicle, fleet).map((namespace) =>
    under(namespace, isArduPilots(namespace) ? preset.replace(/^ap\//, '') : preset),
  );
}

/** The first of each. */
export function topicsOf(vehicle: Vehicle): { battery: string; fix: string } {
  return { battery: topicNames(vehicle, 'battery')[0], fix: topicNames(vehicle, 'fix')[0] };
}

/** What the vehicle reports as `percentage` when its battery is full. */
export function fullReading({ stack, batteryScale }: Vehicle): number {
  return (batteryScale ?? PRESETS[stack].scale) === 'percent' ? 100 : 1;
}
