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
  aerostack2: {
    battery: 'sensor_measurements/battery',
    fix: 'sensor_measurements/gps',
    scale: 'percent',
  },
  gazebo: { battery: 'battery', fix: 'fix', scale: 'fraction' },
};

/** A preset's topics lie under the vehicle's name; its own `topics` are taken as written. */
export function topicsOf({
  name,
  stack,
  topics,
}: Vehicle): Required<NonNullable<Vehicle['topics']>> {
  return {
    state: topics?.state ?? `${name}/state`,
    extendedState: topics?.extendedState ?? `${name}/extended_state`,
    battery: topics?.battery ?? `${name}/${PRESETS[stack].battery}`,
    fix: topics?.fix ?? `${name}/${PRESETS[stack].fix}`,
  };
}

/** What the vehicle reports as `percentage` when its battery is full. */
export function fullReading({ stack, batteryScale }: Vehicle): number {
  return (batteryScale ?? PRESETS[stack].scale) === 'percent' ? 100 : 1;
}
