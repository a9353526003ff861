import { z } from 'zod';
import { LIMITS } from '../limits';
import { rangeFault, type TargetNumber } from '../mission/target-rules';
import { unknownKey } from './yaml-file';

export function section<Shape extends z.ZodRawShape>(
  shape: Shape,
): z.ZodObject<Shape, z.core.$strict> {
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
export const figure = z.number().min(0.001).max(1e6);
export const amount = z.number().min(0).max(1e6);
export const share = z.number().min(0).max(1);
export const place = { latitude: ranged('latitude'), longitude: ranged('longitude') };
export const wind = { speed: z.number().min(0).max(200), from: z.number().min(0).max(360) };

export const targetSettings = section({
  reward: ranged('reward'),
  dwell: ranged('dwell'),
}).partial();

const target = section({
  id: z.union([z.string().min(1).max(LIMITS.idLength), z.number()]).optional(),
  ...place,
  ...targetSettings.shape,
});

export const targets = z.union([z.array(target).max(LIMITS.targets), z.string().min(1)]);

export type TargetsEntry = z.infer<typeof targets>;
