// All that goes into the core, and all that comes out. The same inputs always give the same effects.
import type { LocalFrame } from '../geo/local-frame';
import type { MissionEvent } from '../mission/events';
import type { Route, Target, Waypoint } from '../mission/model';
import type { PlanningState } from '../routing/planning-state';
import type { StoredState } from '../state/store';

/** What a core begins with, beside its mission. */
export interface Start {
  unixTime: number;
  restored?: StoredState;
  /** What was wrong with the store, if anything was. */
  damage?: string;
  /** Whether something else stands in for the mission's solver, so that its limits do not apply. */
  hasOwnSolver?: boolean;
}

export type Input =
  | MissionEvent
  /** A plan begins, in place of any that is under way. */
  | { type: 'plan'; reasons: string[]; quick: boolean }
  /** The solver's answer to the last `solve`: the ids of each sortie's targets. */
  | { type: 'solved'; sorties: string[][] }
  | { type: 'solve_failed'; message: string }
  /** The next vehicle is brought in line with a new plan. */
  | { type: 'turn' }
  /** An uploader asks where a route is to be entered. */
  | { type: 'entering'; vehicle: string; waypoints: Waypoint[]; revision: number; seconds: number }
  /** Saving the state has begun to fail, or works again. */
  | { type: 'saving'; failure?: string };

export interface SolveTask {
  frame: LocalFrame;
  sorties: PlanningState[];
  targets: Target[];
  /** The targets that each sortie has now. */
  current: Target[][];
  /** Of the time that the plan has. */
  share: number;
}

/** A line of the log. A `detail` goes only into the record. */
export interface Note {
  level: 'detail' | 'info' | 'warn' | 'error';
  message: string;
  vehicle?: string;
  /** The ids of those that it concerns. */
  targets?: string[];
  isVisit?: boolean;
}

export type Effect =
  | { type: 'route'; route: Route; revision: number; reason: string }
  | ({ type: 'note' } & Note)
  | { type: 'status' }
  /** The state has changed in a way that must survive a crash. */
  | { type: 'save' }
  | { type: 'plan_wanted'; reason: string }
  | { type: 'solve'; task: SolveTask }
  /** A plan is made, and needs so many `turn`s. */
  | { type: 'planned'; turns: number }
  /** The answer to `entering`. */
  | { type: 'entry'; passed?: number }
  /** The safety monitor has refused a route. */
  | { type: 'refused'; message: string };
