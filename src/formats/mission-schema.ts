import { z } from 'zod';
import { STACKS } from '../mission/model';
import { rangeFault, type TargetNumber } from '../mission/target-rules';
import { SOLVER_NAMES } from '../planner/solve';
import { unknownKey } from './yaml-file';

function section<Shape extends z.ZodRawShape>(shape: Shape): z.ZodObject<Shape, z.core.$strict> {
  return z.strictObject(shape, {
    error: (issue) =>
      issue.code === 'unrecognized_keys'
        ? unknownKey(issue.keys[0], Object.keys(shape))
        : undefined,
  });
}

function ranged(key: TargetNumber): z.ZodNumber {
  return z.number().superRefine((value, context) => {
    const message = rangeFault(key, value);
    if (message) context.addIssue({ code: 'custom', message });
  });
}

/** Wide enough for any aircraft, and narrow enough that no cost overflows. */
const figure = z.number().min(0.001).max(1e6);
const amount = z.number().min(0).max(1e6);
const share = z.number().min(0).max(1);
const place = { latitude: ranged('latitude'), longitude: ranged('longitude') };
const topic = z.string().regex(/^(~?\/)?[a-z_]\w*(\/[a-z_]\w*)*$/i, 'must be a ROS topic name');

const vehicleSettings = section({
  home: section(place),
  capacity_wh: figure,
  cruise_speed: z.number().min(1).max(1000),
  cruise_power: figure,
  endurance_min: figure,
  hover_power: figure,
  climb_power: figure,
  descent_power: figure,
  climb_speed: figure,
  descent_speed: figure,
  acceleration: figure,
  drag_share: share,
  max_airspeed: figure,
  reserve: z.number().min(0).lt(1),
  margin: share,
  altitude: amount,
  battery: share,
  position: section(place),
  stack: z.enum(STACKS),
  battery_scale: z.enum(['fraction', 'percent']),
  battery_pack: z.union([z.string(), z.int().min(0)]),
  topics: section({ battery: topic, fix: topic }).partial(),
}).partial();

const vehicle = section({
  name: z
    .string()
    .regex(/^[a-z]\w*$/i, 'must be a letter, then letters, digits or _, as in topics'),
  ...vehicleSettings.shape,
});

const targetSettings = section({ reward: ranged('reward'), dwell: ranged('dwell') }).partial();

const target = section({
  id: z.union([z.string().min(1), z.number()]).optional(),
  ...place,
  ...targetSettings.shape,
});

const targets = z.union([z.array(target), z.string().min(1)]);

export const missionSchema = section({
  vehicle_defaults: vehicleSettings.optional(),
  vehicles: z.array(vehicle).min(1),
  targets: targets.optional(),
  target_defaults: targetSettings.optional(),
  wind: section({ speed: z.number().min(0).max(200), from: z.number().min(0).max(360) }).optional(),
  planner: section({
    solver: z.enum(SOLVER_NAMES),
    time_limit: amount.positive(),
    iterations: z.int().min(0),
    seed: z.int(),
    threads: z.int().min(1),
    refine: z.boolean(),
    visit_radius: figure,
  })
    .partial()
    .optional(),
  simulation: section({ late_targets: z.array(section({ at: amount, targets })) })
    .partial()
    .optional(),
});

export type MissionEntry = z.infer<typeof missionSchema>;
export type VehicleEntry = z.infer<typeof vehicle>;
export type TargetsEntry = z.infer<typeof targets>;
