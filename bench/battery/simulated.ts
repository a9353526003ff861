// Flies simulated packs to the limit of their range on the word of the battery estimator alone.
import { Command } from 'commander';
import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import { wholeNumber } from '../../src/cli/options';
import { table } from '../../src/cli/table';
import { spreadOf } from '../../src/sim/judges/spread';
import { BatteryEstimator } from '../../src/vehicle/battery/estimator';
import { conditionsOf, GAUGES, type Kind, MISHAPS } from './conditions';
import { Flight, type Outcome } from './flight';

const ALARM_DRAIN = 1.15;
const gauges = Object.keys(GAUGES) as Kind['gauge'][];

interface Flags {
  runs: number;
  first: number;
  cushion: number;
  baseline?: string;
}

type Figure = (outcomes: Outcome[]) => string;

const points = (share: number): string => (100 * share).toFixed(1);

function shareThat(holds: (outcome: Outcome) => boolean): Figure {
  return (outcomes) => `${points(outcomes.filter(holds).length / outcomes.length)}%`;
}

const meanSpare: Figure = (all) => points(spreadOf(all.map(({ spare }) => spare)).mean);
const worstErrors = (all: Outcome[]): number[] => all.map(({ worstError }) => Math.abs(worstError));

const OF_SOUND_PACKS: Record<string, Figure> = {
  alarm: shareThat(({ highestProvenDrain }) => highestProvenDrain > ALARM_DRAIN),
  'drain 3% off': shareThat(({ worstDrain }) => worstDrain > 0.03),
  changes: (all) => spreadOf(all.map(({ drainChanges }) => drainChanges)).mean.toFixed(1),
  'worst error, median': (all) => points(spreadOf(worstErrors(all)).median),
  p95: (all) => points(spreadOf(worstErrors(all)).p95),
  'mean spare': meanSpare,
};

const OF_LANDINGS: Record<string, Figure> = {
  'over a point under': shareThat(({ spare }) => spare < -0.01),
  'under half': shareThat(({ spare, reserve }) => spare < -reserve / 2),
  'mean spare': meanSpare,
};

function estimatorIn(folder: string): typeof BatteryEstimator {
  const file = resolve(folder, 'dist/vehicle/battery/estimator');
  const built = createRequire(__filename)(file) as { BatteryEstimator: typeof BatteryEstimator };
  return built.BatteryEstimator;
}

function run({ runs, first, cushion, baseline }: Flags): void {
  const estimators = [...(baseline ? [estimatorIn(baseline)] : []), BatteryEstimator];
  const fly = (kind: Kind): Outcome[][] =>
    estimators.map((Estimator) =>
      Array.from({ length: runs }, (_, index) => {
        const seed = first + MISHAPS.indexOf(kind.mishap) * runs + index;
        return new Flight(conditionsOf(seed, { ...kind, cushionErrors: cushion }), Estimator).fly();
      }),
    );
  const print = (
    title: string,
    figures: Record<string, Figure>,
    groups: [name: string, flights: Outcome[][][]][],
  ): void => {
    const rows = groups.map(([name, flights]) => {
      const pooled = estimators.map((_, at) => flights.flatMap((byEstimator) => byEstimator[at]));
      return [name, ...Object.values(figures).map((figure) => pooled.map(figure).join(' > '))];
    });
    console.log(`\n${table([[title, ...Object.keys(figures)], ...rows])}`);
  };
  const byGauge = (kind: Omit<Kind, 'gauge'>): [string, Outcome[][][]][] =>
    gauges.map((gauge) => [gauge, [fly({ ...kind, gauge })]]);

  console.log(`${runs} flights of each kind.${baseline ? ' Cells are: baseline > this.' : ''}`);
  print('sound, calm', OF_SOUND_PACKS, byGauge({ fault: 'none', mishap: 'none', windMS: 0 }));
  print('sound, wind', OF_SOUND_PACKS, byGauge({ fault: 'none', mishap: 'none' }));
  print('heavy', OF_LANDINGS, byGauge({ fault: 'heavy', mishap: 'none' }));
  const worn = MISHAPS.map((mishap) =>
    gauges.map((gauge) => fly({ fault: 'worn', mishap, gauge })),
  );
  print(
    'worn, any mishap',
    OF_LANDINGS,
    gauges.map((gauge, at) => [gauge, worn.map((row) => row[at])]),
  );
  print(
    'worn, no mishap',
    OF_LANDINGS,
    gauges.map((gauge, at) => [gauge, [worn[0][at]]]),
  );
  print(
    'worn, any gauge',
    OF_LANDINGS,
    MISHAPS.map((mishap, at) => [mishap, worn[at]]),
  );
}

new Command('bench/battery/simulated.ts')
  .option('--runs <count>', 'how many flights of each kind', wholeNumber(1), 300)
  .option('--first <seed>', 'the seed of the first', wholeNumber(0), 100_000)
  .option('--cushion <errors>', 'the least cushion, in multiples of drainError', Number, 0)
  .option('--baseline <folder>', 'a built copy of Sortie, whose estimator flies the same flights')
  .action(run)
  .parse();
