export const EXIT = {
  done: 0,
  failure: 1,
  badInput: 2,
  stranded: 3,
  requiredLeftOut: 4,
  unsafeSettings: 5,
} as const;
