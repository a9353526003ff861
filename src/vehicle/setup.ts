import type { Airframe } from '../energy/airframe';
import { cellsOf } from '../energy/lipo';
import type { Position } from '../geo/geodesic';
import { airframeWith } from '../mission/autopilots';
import type { Autopilot, Vehicle } from '../mission/model';
import { INSIDE_FENCE_M } from '../mission/settings/checklist';
import { airframeWithin, type Limits, limitsOf, reserveWithin } from '../mission/settings/limits';
import type { Settings } from '../mission/settings/parameters';
import type { PlanningState } from '../routing/planning-state';

/** A vehicle as its autopilot is set up to fly it. */
export class Setup {
  settings?: Settings;
  limits: Limits = {};
  /** Its mission file's figures, as that autopilot handles them, and within its limits. Each is a new object when it changes. */
  wanted: Vehicle;
  vehicle: Vehicle;
  private kind?: Autopilot;
  private cells = NaN;

  constructor(private readonly given: Vehicle) {
    this.vehicle = this.wanted = given;
  }

  get airframe(): Airframe {
    return this.vehicle.airframe;
  }

  hearKind(kind: Autopilot | undefined): void {
    if (!this.given.upload || kind === this.kind) return;
    this.kind = kind;
    this.review();
  }

  hearSettings(settings: Settings): void {
    [this.settings, this.kind] = [settings, settings.autopilot];
    this.review();
  }

  /** A spent pack passes for one of fewer cells, so the most that were seen count. */
  hearVoltage(voltage: number): void {
    if (!(cellsOf(voltage) > (this.cells || 0))) return;
    this.cells = cellsOf(voltage);
    if (this.settings) this.review();
  }

  /** `centre` is where it is armed. */
  fenceAbout(centre: Position): PlanningState['ownFence'] {
    const { fenceRadius, ceiling } = this.limits;
    if (!fenceRadius && !ceiling) return undefined;
    return {
      centre,
      radius: (fenceRadius?.figure ?? Infinity) - INSIDE_FENCE_M.radius,
      ceiling: (ceiling?.figure ?? Infinity) - INSIDE_FENCE_M.ceiling,
    };
  }

  private review(): void {
    const { given, settings } = this;
    const wanted = (this.wanted = { ...given, airframe: airframeWith(given, this.kind) });
    const limits = (this.limits = settings ? limitsOf(settings, this.cells) : {});
    this.vehicle = settings
      ? {
          ...given,
          airframe: airframeWithin(wanted.airframe, limits),
          reserve: reserveWithin(given, limits),
        }
      : wanted;
  }
}
