// The rows of the tables that pass from numerical stages to figures.
import type { CurvePoint } from '../src/paper/shooting/curve.ts';
import type { TrajectoryPoint } from '../src/paper/shooting/trajectory.ts';

export interface StateRow {
  x1: number;
  x2: number;
  x3: number;
}

/** data/trajectory.csv. Each switching has two rows: the end of one arc and the start of the next. */
export type TrajectoryRow = TrajectoryPoint;

/** data/curve*.csv. Each branch runs from the pole to the equator. */
export type CurveRow = CurvePoint;

/** data/synthesis-*.csv: polylines on the north hemisphere. */
export interface SynthesisRow extends StateRow {
  kind: 'region' | 'switching' | 'singular' | 'trajectory';
  /** Rows with one kind and one path form one polyline; a region's is closed. */
  path: number;
  /** The control in the region or along the arc, or just after the switching curve. */
  control: number;
}

/** data/switching-budget-*.csv. It has no rows if no extremal or no pulse was found. */
export interface BudgetRow {
  switchings: number;
  cost: number;
  finalTime: number;
  excess: number;
  /** Why the series ends, in its last row alone. A file of release 1 lacks the column. */
  ended?: 'precision' | 'rows' | 'search' | 'cheaper' | null;
}

/** data/direct-controls*.csv. For each N, N + 1 rows: the last only marks the end. */
export interface ControlRow {
  steps: number;
  time: number;
  control: number;
}

/** data/convergence*.csv and data/refinement.csv */
export interface ConvergenceRow {
  steps: number;
  objective: number;
  cost: number;
  distance: number;
  excess: number;
}

/** data/refinement-control.csv: the end of the finest control, in steps that hold until the next row. */
export interface TailRow {
  time: number;
  control: number;
}

/** data/claims.csv */
export interface ClaimRow {
  id: string;
  where: string;
  claim: string;
  printed: string;
  computed: string | null;
  verdict: 'agrees' | 'agrees in part' | 'disagrees' | 'not checked';
  note: string | null;
  /** Of a row that disagrees: a slip of sign or typing, or a different result. A file of release 1 lacks the column. */
  difference?: 'slip' | 'result' | null;
}
