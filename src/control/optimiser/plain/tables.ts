// The motion under one control, from tables of each block's D and Q.
import { unflatten, type Step } from '../../step.ts';
import type { Slopes } from '../kernel.ts';
import type { OneControl, Transcription } from '../transcription.ts';
import { termsFor } from './expansion.ts';
import type { Derivatives, Motion } from './motion.ts';
import { slopesOf } from './slopes.ts';
import { emptyJet, entriesAt, jetAt, tableOf, type Jet, type Table } from './table.ts';

/** The error of a rough table, over the control's own effect. */
const ROUGH = 1e-3;

/** For a variable that can turn the state by this angle. The cost, a square, feels it twice. */
const termsOver = (angle: number, isRough = false): number =>
  termsFor(2 * angle, isRough ? Math.max(ROUGH * angle, Number.EPSILON) : Number.EPSILON);

export class Tables implements Motion<Table> {
  private readonly perBlock: number;
  private readonly values: Float64Array;
  private readonly jet: Jet;
  /** A column of the Hessian. */
  private readonly mixed: Float64Array;

  constructor(
    private readonly problem: Transcription & OneControl,
    private readonly at: Derivatives,
  ) {
    this.perBlock = (at.size * (3 * at.size + 1)) / 2;
    this.values = new Float64Array(this.perBlock * at.blocks);
    this.jet = emptyJet(this.values.length);
    this.mixed = new Float64Array(at.moving);
  }

  cell(steps: number, isRough: boolean): Table {
    const { cell, filter, finalTime } = this.problem;
    const duration = (steps * finalTime) / this.problem.steps;
    const motion = (control: number, field: number) => cell(steps, control, field);
    if (!filter) return tableOf(motion, { control: termsOver(duration, isRough) });
    // The area under the field that the cell finds.
    const carried = filter.timeConstant * (1 - Math.exp(-duration / filter.timeConstant));
    return tableOf(motion, {
      control: termsOver(duration - carried, isRough),
      field: termsOver(carried, isRough),
    });
  }

  ringDown(): Table {
    const { filter, ringDown = () => [] } = this.problem;
    return tableOf((_, field) => ringDown(field), {
      control: 0,
      field: termsOver(filter?.timeConstant ?? 0),
    });
  }

  fixed = (blocks: Step[]): Table => tableOf(() => blocks, { control: 0 });

  /** In a variable that changes u at the rate `reach`. */
  slopesAlong(table: Table, u: number, reach: number): Slopes {
    const { size, blocks } = this.at;
    jetAt(table, u, 0, this.jet);
    const [cells, derivatives] = [this.jet[0][0], this.jet[0][1].map((entry) => reach * entry)].map((list) =>
      Array.from({ length: blocks }, (_, block) => unflatten(list, size, this.perBlock * block)),
    );
    return slopesOf(cells, derivatives);
  }

  cross(table: Table, states: Float64Array, to: number): number {
    const { values } = this;
    const { n, moving, size, z } = this.at;
    entriesAt(table, z[n], z[moving], values);
    let cost = 0;
    for (let first = 0, e = 0; first < moving; first += size) {
      const end = first + size;
      for (let i = first; i < end; i++) {
        let sum = 0;
        for (let j = first; j < end; j++) sum += values[e++] * z[j];
        states[to + i] = z[i] + sum;
      }
      for (let i = first; i < end; i++) {
        let sum = (values[e++] * z[i]) / 2;
        for (let j = i + 1; j < end; j++) sum += values[e++] * z[j];
        cost += 2 * z[i] * sum;
      }
    }
    return cost;
  }

  /**
   * For the variable at `index` of z, from the entries' first and second derivatives in it: writes its row of Fᵀ,
   * its entry of the gradient, and its column of the Hessian but for the field's row.
   */
  private variable(index: number, once: Float64Array, twice: Float64Array): void {
    const { mixed } = this;
    const { moving, size, stride: s, z, p, FT, gradient, hessian } = this.at;
    let slope = 0;
    let curvature = 0;
    for (let i = 0; i < moving; i++) mixed[i] = 0;
    for (let first = 0, e = 0; first < moving; first += size) {
      const end = first + size;
      for (let i = first; i < end; i++) {
        const pi = p[i];
        let sum = 0;
        let bend = 0;
        for (let j = first; j < end; j++, e++) {
          const entry = once[e];
          const xj = z[j];
          sum += entry * xj;
          bend += twice[e] * xj;
          mixed[j] += entry * pi;
        }
        FT[s * index + i] = sum;
        slope += pi * sum;
        curvature += pi * bend;
      }
      for (let i = first; i < end; i++) {
        const xi = z[i];
        const diagonal = once[e] * xi;
        let sum = 0;
        let bend = (twice[e++] * xi) / 2;
        for (let j = i + 1; j < end; j++, e++) {
          const entry = 2 * once[e];
          const xj = z[j];
          sum += entry * xj;
          bend += twice[e] * xj;
          mixed[j] += entry * xi;
        }
        hessian[s * i + index] = mixed[i] + (2 * diagonal + sum);
        slope += xi * (diagonal + sum);
        curvature += 2 * xi * bend;
      }
    }
    gradient[index] = slope;
    hessian[s * index + index] = curvature;
  }

  differentiate(table: Table): void {
    const { jet } = this;
    const { n, moving, size, stride: s, z, p, FT, gradient, hessian } = this.at;
    jetAt(table, z[n], z[moving], jet);
    if (n > moving) {
      this.variable(n, jet[1][1], jet[1][1]);
      hessian[s * moving + n] = gradient[n]; // L is linear in the entries, so that slope was ∂²L/∂field∂control
      this.variable(moving, jet[1][0], jet[2][0]);
    }
    this.variable(n, jet[0][1], jet[0][2]);

    const entries = jet[0][0];
    for (let first = 0, e = 0; first < moving; first += size) {
      for (let j = 0; j < size; j++) {
        const row = s * (first + j) + first;
        let sum = 0;
        for (let i = 0, at = e + j; i < size; i++, at += size)
          sum += (FT[row + i] = entries[at]) * p[first + i];
        FT[row + j] += 1;
        gradient[first + j] = sum;
      }
      e += size * size;
      for (let i = first; i < first + size; i++) {
        const xi = z[i];
        let sum = (hessian[s * i + i] = 2 * entries[e++]) * xi;
        for (let j = i + 1; j < first + size; j++) {
          const entry = (hessian[s * i + j] = 2 * entries[e++]);
          sum += entry * z[j];
          gradient[j] += entry * xi;
        }
        gradient[i] += sum;
      }
    }
  }
}
