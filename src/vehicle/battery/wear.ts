// How worn a pack is taken to be, given how well each degree of wear explains its voltage.

const RATE_STEP = 0.02;
/** The charge that a pack may lose for each unit that is drawn from it, 0.6 to 2. Sound is 1. */
export const RATES = Array.from({ length: 71 }, (_, index) => (30 + index) / 50);
const SOUND = RATES.indexOf(1);

/**
 * The share of packs that are sound. Where only the model says what is drawn, a vehicle that draws
 * more than its figures cannot be told from one with a worn pack.
 */
const SOUND_SHARE = { measured: 0.8, modelled: 0.65 };
const WORN = { least: 1.03, spread: 0.25 };
const ROOMY = { share: 0.05, spread: 0.15 };
/** The packs of one vehicle tend to age together. */
const LIKE_THE_LAST = { share: 0.6, spread: 0.05 };

/** How likely wear must be for it to be claimed, and for a claim to stand. */
const CLAIM = { madeAt: 0.65, keptAt: 0.4 };
const PROOF = 0.99;
/**
 * How sure it must be that a pack has no less than is said. One that is nearly full has time to show
 * its wear before any vehicle must turn home, so it gets the benefit of the doubt. Without a current,
 * the model's own errors look like wear, and the wider error of the drain allows for them already.
 */
const CAUTION = {
  whenFull: 0.7,
  withCurrent: 0.95,
  without: 0.905,
  fullAbove: 0.8,
  mostBelow: 0.55,
};

/** Each is a rate, of 1 or more. */
export interface Wear {
  /** What the charge is worked out with. It allows for wear that cannot yet be ruled out. */
  cautious: number;
  /** What routes are priced with: 1 until the pack is probably worn, and then `cautious`. */
  claimed: number;
  /** What it is at least. */
  proven: number;
  /** One standard deviation. */
  error: number;
}

export const NO_WEAR: Wear = { cautious: 1, claimed: 1, proven: 1, error: 0 };

function sumOf(values: number[]): number {
  return values.reduce((sum, value) => sum + value, 0);
}

function normalised(weights: number[]): number[] {
  const total = sumOf(weights);
  return weights.map((weight) => weight / total);
}

function bell(centre: number, spread: number, from = 0, to = Infinity): number[] {
  return normalised(
    RATES.map((rate) =>
      rate >= from && rate < to ? Math.exp(-(((rate - centre) / spread) ** 2) / 2) : 0,
    ),
  );
}

/** The chance of each rate before the voltage is heard. `last` is the wear of the pack before. */
export function chancesOfWear(drawIsMeasured: boolean, last: number): number[] {
  const sound = drawIsMeasured ? SOUND_SHARE.measured : SOUND_SHARE.modelled;
  const [worn, roomy] = [bell(1, WORN.spread, WORN.least), bell(1, ROOMY.spread, 0, 1)];
  const usual = normalised(
    RATES.map((_, at) => (at === SOUND ? sound : (1 - sound) * worn[at] + ROOMY.share * roomy[at])),
  );
  if (last <= 1) return usual;
  const { share, spread } = LIKE_THE_LAST;
  const alike = bell(Math.min(last, RATES[RATES.length - 1]), spread);
  return usual.map((chance, at) => (1 - share) * chance + share * alike[at]);
}

/** The rate that is not exceeded with this probability. No credit is given for a roomy pack. */
function quantile(chances: number[], probability: number): number {
  let [at, left] = [0, probability];
  while (left > chances[at] && at < chances.length - 1) left -= chances[at++];
  return at <= SOUND ? 1 : RATES[at] + RATE_STEP * (left / chances[at] - 0.5);
}

/** By Bayes' rule. `misfits` are -2 times the log likelihoods of the rates. */
export function wearOf(
  prior: number[],
  misfits: Float64Array,
  { charge, hasCurrent }: { charge: number; hasCurrent: boolean },
  before: Wear,
): Wear {
  // Counted from the best rate that is possible at all, so that they cannot all round to 0.
  let least = Infinity;
  for (let at = 0; at < RATES.length; at++) if (prior[at] > 0) least = Math.min(least, misfits[at]);
  const chances = prior.slice();
  let total = 0;
  for (let at = 0; at < RATES.length; at++) {
    if (prior[at] > 0) chances[at] *= Math.exp((least - misfits[at]) / 2);
    total += chances[at];
  }
  let [worn, mean, meanSquare] = [0, 0, 0];
  for (let at = 0; at < RATES.length; at++) {
    chances[at] /= total;
    if (at <= SOUND) continue;
    worn += chances[at];
    mean += chances[at] * (RATES[at] - 1);
    meanSquare += chances[at] * (RATES[at] - 1) ** 2;
  }
  const { whenFull, fullAbove, mostBelow } = CAUTION;
  const most = hasCurrent ? CAUTION.withCurrent : CAUTION.without;
  const urgency = Math.min(1, Math.max(0, (fullAbove - charge) / (fullAbove - mostBelow)));
  const cautious = quantile(chances, whenFull + urgency * (most - whenFull));
  return {
    cautious,
    claimed: worn > (before.claimed > 1 ? CLAIM.keptAt : CLAIM.madeAt) ? cautious : 1,
    proven: quantile(chances, 1 - PROOF),
    error: Math.sqrt(Math.max(0, meanSquare - mean ** 2)),
  };
}
