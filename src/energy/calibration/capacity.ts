// What a full pack holds. Too high a figure strands a drone, so every step errs low.

import { type Discharge, dischargesOf } from './discharges';
import type { FlightLog, Pack } from './flight-log';

export interface Capacity {
  wh: number;
  file: string;
  /** What it rests on, in sentences for the operator. */
  basis: string[];
}

type Estimate = Omit<Capacity, 'file'>;

/** How far a pack must fall: with a charge that is counted, and with any other. */
export const LEAST_FALL = { counted: 0.3, other: 0.7 };
/** Percentages are whole numbers. */
const ROUNDING = 0.01;
/** Voltage sinks as a pack empties, so the part that was not flown is worth less. */
const WORTH_OF_REST = 0.9;

const points = (share: number): string => `${Math.round(100 * share)}%`;

function estimateOf(discharge: Discharge, { setting }: Pack): Estimate | undefined {
  const { wh, reportedFall, voltageFall, counted, rested } = discharge;
  const fall = Math.min(1, Math.max(reportedFall + ROUNDING, voltageFall));
  const drawn = `A pack gave ${wh.toFixed(1)} Wh`;
  // A percentage of a default capacity says nothing of the pack, unless its voltage bears it out.
  if (counted && reportedFall >= LEAST_FALL.counted && (rested || !setting?.isDefault)) {
    const against = setting
      ? `${setting.name} = ${setting.mah} mAh${setting.isDefault ? ', which is the default' : ''}`
      : 'what the vehicle takes the pack to hold';
    const basis = [
      `${drawn} while its reported charge fell by ${points(reportedFall)}. The rest is inferred.`,
      `That charge is a share of ${against}. If the pack holds less, the figure may be too high.`,
    ];
    if (voltageFall > reportedFall + ROUNDING) {
      basis.push(
        `The voltage of a LiPo would show a fall of ${points(voltageFall)}, which is used instead.`,
      );
    }
    return { wh: (wh / fall) * (fall + WORTH_OF_REST * (1 - fall)), basis };
  }
  // Under load, voltage may sag by any amount.
  if ((rested ? fall : reportedFall) < LEAST_FALL.other) return undefined;
  return {
    wh,
    basis: [`${drawn} while about ${points(fall)} of it was used. Nothing is added for the rest.`],
  };
}

function least<One extends Estimate>(estimates: One[]): One | undefined {
  return estimates.toSorted((a, b) => a.wh - b.wh)[0];
}

function packEstimate(pack: Pack): Estimate | undefined {
  const discharges = [...pack.histories.values()].flatMap(dischargesOf);
  return least(discharges.flatMap((discharge) => estimateOf(discharge, pack) ?? []));
}

/** The flight is over when the first of several packs is empty. */
function logEstimate({ file, packs }: FlightLog): Capacity | undefined {
  const each = packs.flatMap((pack) => {
    const estimate = packEstimate(pack);
    return estimate ? { ...estimate, wh: estimate.wh / pack.share } : [];
  });
  const first = least(each);
  if (!first || each.length < packs.length || !(first.wh > 0)) return undefined;
  const together = `It is what ${packs.length} packs give together until that one is empty.`;
  return { file, wh: first.wh, basis: packs.length > 1 ? [...first.basis, together] : first.basis };
}

/** The least that any of the logs shows, rounded down to three digits. */
export function capacityOf(logs: FlightLog[]): Capacity | undefined {
  const capacity = least(logs.flatMap((log) => logEstimate(log) ?? []));
  if (!capacity) return undefined;
  const step = 10 ** (Math.floor(Math.log10(capacity.wh)) - 2);
  return { ...capacity, wh: Number((Math.floor(capacity.wh / step) * step).toPrecision(3)) };
}
