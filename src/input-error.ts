/** A fault in what the user gave us. Its message names the place and the cause. */
export class InputError extends Error {
  override readonly name = 'InputError';

  /** `place` is a file, `file:line`, an option or a topic. */
  constructor(place: string, cause: string) {
    super(`${place}: ${cause}`);
  }
}
