// The only file that knows HiGHS.

import type { Highs, Model } from 'highs';
import { createRequire } from 'node:module';
import type { Deadline } from '../worker-deadline';
import type { Box, Program, Row } from './program';

export interface Relaxed {
  /** No point in the box collects more. */
  bound: number;
  /** What each column adds to `bound` as it rises by one. */
  profits: Float64Array;
  /** The optimum, unless HiGHS stopped before it. */
  point?: Float64Array;
}

const OPTIONS = {
  output_flag: false,
  presolve: 'off',
  solver: 'simplex',
  primal_feasibility_tolerance: 1e-9,
  dual_feasibility_tolerance: 1e-9,
};

/** A cut that has had no price for this many solves only slows the next. */
const MOST_IDLE_SOLVES = 20;

let loading: Promise<Highs> | undefined;

/** The linear relaxation of a program. Each solve starts from the basis of the one before. */
export class Relaxation {
  solves = 0;
  private rows: (Row & { lastUsed: number })[] = [];

  /** Loads HiGHS on first use. The caller must `close` the result. */
  static async open(program: Program): Promise<Relaxation> {
    loading ??= (createRequire(__filename)('highs') as () => Promise<Highs>)();
    const highs = await loading;
    return new Relaxation(program, highs, highs.createModel());
  }

  private constructor(
    private readonly program: Program,
    private readonly highs: Highs,
    private readonly model: Model,
  ) {
    model.options.set(OPTIONS);
    model.addVars(new Float64Array(program.box.lower), new Float64Array(program.box.upper));
    const losses = program.rewards.map((reward) => -reward);
    model.changeColsCost({ kind: 'range', from: 0, to: losses.length - 1 }, losses);
    this.add(program.rows);
  }

  close(): void {
    this.model.dispose();
  }

  add(rows: Row[]): void {
    const starts = [0];
    rows.forEach((row, index) => starts.push(starts[index] + row.indices.length));
    const indices = new Int32Array(starts[rows.length]);
    const values = new Float64Array(indices.length);
    rows.forEach((row, index) => {
      indices.set(row.indices, starts[index]);
      values.set(row.values, starts[index]);
      this.rows.push({ ...row, lastUsed: this.solves });
    });
    const shape = { numRows: rows.length, numCols: this.program.rewards.length };
    this.model.addRows({
      lower: Float64Array.from(rows, (row) => (row.equality ? row.limit : -Infinity)),
      upper: Float64Array.from(rows, (row) => row.limit),
      matrix: { format: 'csr', ...shape, starts: Int32Array.from(starts), indices, values },
    });
  }

  dropIdleCuts(): void {
    const idle = this.rows.map(
      ({ lastUsed }, index) =>
        index >= this.program.rows.length && this.solves - lastUsed > MOST_IDLE_SOLVES,
    );
    if (!idle.includes(true)) return;
    this.model.deleteRows({ kind: 'mask', mask: idle });
    this.rows = this.rows.filter((_, index) => !idle[index]);
  }

  solve(box: Box, deadline: Deadline): Relaxed {
    const { callbackType, modelStatus } = this.highs.constants;
    this.solves++;
    this.model.changeColsBounds(
      { kind: 'range', from: 0, to: box.lower.length - 1 },
      new Float64Array(box.lower),
      new Float64Array(box.upper),
    );
    const { modelStatus: status } = this.model.run({
      [callbackType.simplexInterrupt]: (event) => {
        if (deadline.passed()) event.interrupt();
        return undefined;
      },
    });
    if (status !== modelStatus.optimal) {
      const bound = status === modelStatus.infeasible ? -Infinity : Infinity;
      return { bound, profits: this.program.rewards };
    }
    const { colValue, rowDual } = this.model.getSolution();
    return { ...this.priced(rowDual, box), point: colValue };
  }

  /** Any prices on the rows give a bound, so this one holds whatever HiGHS's tolerances. */
  private priced(duals: Float64Array, { lower, upper }: Box): Relaxed {
    const profits = this.program.rewards.slice();
    let bound = 0;
    this.rows.forEach((row, index) => {
      const price = row.equality ? -duals[index] : Math.max(0, -duals[index]);
      if (price === 0) return;
      row.lastUsed = this.solves;
      bound += price * row.limit;
      row.indices.forEach((column, entry) => (profits[column] -= price * row.values[entry]));
    });
    profits.forEach((profit, column) => (bound += profit * (profit > 0 ? upper : lower)[column]));
    return { bound, profits };
  }
}
