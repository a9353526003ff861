import { z } from 'zod';
import { LIMITS } from '../limits';
import { rangeFault, type TargetNumber, wordsFault } from '../mission/target-rules';
import { isoTime, missionTime, startAt, TIME_HINT } from './times';
import { unknownKey } from './yaml-file';

/** `explain` says why a key that people expect there does not belong. */
export function section<Shape extends z.ZodRawShape>(
  shape: Shape,
  explain?: (key: string) => string | undefined,
): z.ZodObject<Shape, z.core.$strict> {
  return z.strictObject(shape, {
    error: (issue) =>
      issue.code === 'unrecognized_keys'
        ? (explain?.(issue.keys[0]) ?? unknownKey(issue.keys[0], Object.keys(shape)))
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

function timeBy(read: (text: string) => number, hint: string): z.ZodType<string> {
  return z.unknown().transform((value, context) => {
    const text = typeof value === 'number' || typeof value === 'string' ? String(value) : '';
    if (!Number.isNaN(read(text))) return text;
    context.addIssue({ code: 'custom', message: `must be ${hint}` });
    return z.NEVER;
  });
}

export const time = timeBy(missionTime, TIME_HINT).transform(missionTime);
export const dateAndTime = timeBy(
  isoTime,
  'an ISO 8601 time with a zone, such as 2030-05-01T14:30:00Z',
).transform(startAt);

/** A list, or one alone. */
export const words = z
  .union([z.array(z.string()), z.string()])
  .transform((given) => [given].flat())
  .superRefine((list, context) => {
    const message = wordsFault(list);
    if (message) context.addIssue({ code: 'custom', message });
  });

function notOfTargets(key: string): string | undefined {
  if (!/^(alt|altitude|height|elevation|agl|z)(_m)?$/i.test(key)) return undefined;
  return `a target has no ${key}: altitude belongs to the vehicle, which visits every target at its own`;
}

export const targetSettings = section(
  {
    reward: ranged('reward'),
    dwell: ranged('dwell'),
    not_before: time,
    deadline: time,
    required: z.boolean(),
    needs: words,
  },
  notOfTargets,
).partial();

const target = section(
  {
    id: z.union([z.string().min(1).max(LIMITS.idLength), z.number()]).optional(),
    ...place,
    ...targetSettings.shape,
  },
  notOfTargets,
);

export const targets = z.union([z.array(target).max(LIMITS.targets), z.string().min(1)]);

export type TargetSettings = z.infer<typeof targetSettings>;
export type TargetsEntry = z.infer<typeof targets>;
