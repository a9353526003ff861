import { z } from 'zod';
import { LIMITS } from '../limits';
import { STACKS } from '../mission/model';
import { SOLVER_NAMES } from '../planner/solve';
import { CRS_HINT, isSystemName } from './crs/names';
import { ADDRESS_HINT, addressFrom } from './mavlink/address';
import { scenarioSchema } from './mission-scenario';
import {
  amount,
  dateAndTime,
  figure,
  place,
  section,
  share,
  targets,
  targetSettings,
  time,
  wind,
  words,
} from './schema-parts';
import { COLUMNS } from './targets/columns';
import { ENCODING_HINT, isEncoding } from './text-file';

const topic = z.string().regex(/^(~?\/)?[a-z_]\w*(\/[a-z_]\w*)*$/i, 'must be a ROS topic name');

const systemId = z.int().min(1).max(255);

function notOfPlaces(key: string): string | undefined {
  if (!/^(alt|altitude|height|elevation)$/i.test(key)) return undefined;
  return `a place has no ${key}: give the vehicle an altitude to fly at, or a home_elevation`;
}

const vehicleSettings = section({
  home: section(place, notOfPlaces),
  home_elevation: z.number().min(-500).max(9000),
  capacity_wh: figure,
  cruise_speed: z.number().min(1).max(1000),
  cruise_power: figure,
  endurance_min: figure,
  hover_power: figure,
  climb_power: figure,
  descent_power: figure,
  climb_speed: figure,
  descent_speed: figure,
  landing_speed: figure,
  acceleration: figure,
  drag_share: share,
  max_airspeed: figure,
  reserve: z.number().min(0).lt(1),
  margin: share,
  altitude: amount,
  battery: share,
  position: section(place, notOfPlaces),
  stack: z.enum(STACKS),
  namespace: z
    .string()
    .regex(
      /^(\/|\/?[a-z_]\w*(\/[a-z_]\w*)*\/?)$/i,
      'must be a ROS namespace, such as /uas1/mavros',
    ),
  battery_scale: z.enum(['fraction', 'percent']),
  battery_pack: z.union([z.string(), z.int().min(0)]),
  topics: section({ battery: topic, fix: topic, state: topic, extended_state: topic }).partial(),
  autopilot: z.enum(['px4', 'ardupilot']),
  upload: z.enum(['mavros', 'mavlink']),
  upload_fence: z.boolean(),
  link: z.string().refine((text) => addressFrom(text), ADDRESS_HINT),
  system_id: systemId,
  signing_key_file: z.string().min(1),
  max_items: z.int().min(10),
  packs: z.int().min(1).max(LIMITS.packs),
  swap_time: amount,
  capabilities: words,
}).partial();

const vehicle = section({
  name: z
    .string()
    .max(LIMITS.idLength)
    .regex(/^[a-z]\w*$/i, 'must be a letter, then letters, digits or _, as in topics'),
  ...vehicleSettings.shape,
});

const fileName = z.string().min(1);
const crs = z.union([z.string(), z.int()]).transform(String).refine(isSystemName, CRS_HINT);
const zoneName = z.union([z.string(), z.number()]).transform(String);
const statedFence = section({
  file: fileName,
  keep: z.enum(['in', 'out']).optional(),
  except: z.union([z.array(zoneName), zoneName]).optional(),
  crs: crs.optional(),
});
const fenceFile = z.union([fileName, statedFence]);
const headings = Object.fromEntries(COLUMNS.map((column) => [column, z.string().optional()]));

export const missionSchema = section({
  vehicle_defaults: vehicleSettings.optional(),
  vehicles: z.array(vehicle).min(1).max(LIMITS.vehicles),
  targets: targets.optional(),
  target_defaults: targetSettings.optional(),
  target_columns: section(headings).optional(),
  target_encoding: z.string().refine(isEncoding, ENCODING_HINT).optional(),
  target_crs: crs.optional(),
  start_time: dateAndTime.optional(),
  end_by: time.optional(),
  geofence: z.union([fileName, statedFence, z.array(fenceFile).min(1)]).optional(),
  terrain: z.union([fileName, z.array(fileName).min(1).max(LIMITS.terrainFiles)]).optional(),
  dry_below_sea: z.boolean().optional(),
  zero_is_sea: z.boolean().optional(),
  wind: section(wind).optional(),
  mavlink: section({ system_id: systemId, station: z.boolean() }).partial().optional(),
  planner: section({
    solver: z.enum(SOLVER_NAMES),
    time_limit: amount.positive(),
    iterations: z.int().min(0),
    seed: z.int(),
    threads: z.int().min(1),
    refine: z.boolean(),
    visit_radius: figure,
    merge_radius: amount,
    telemetry_timeout: figure,
    progress_timeout: figure,
    wind_timeout: figure,
    min_gain: share,
    fence_clearance: z.number().min(0).max(10_000),
    keep_in: z.enum(['any', 'all']),
    terrain_clearance: figure,
    max_height: figure,
    separation: z.number().min(0).max(10_000),
    vertical_separation: z.number().min(0).max(10_000),
  })
    .partial()
    .optional(),
  simulation: scenarioSchema.optional(),
});

export type MissionEntry = z.infer<typeof missionSchema>;
export type VehicleEntry = z.infer<typeof vehicle>;
