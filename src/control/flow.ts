// The exact motion of any system under constant commands c, by Taylor's series. With a field u = c + gap·e^(−t/τ),
//
//   ẋ = (A + cB)x + gap·B·y,   y = e^(−t/τ)x,   so that   xₖ₊₁ = h/(k + 1)·((A + cB)xₖ + gap·B·yₖ)
//
// for the coefficients in t/h. Those of y are a convolution, and the cost is the integral of a squared polynomial.
// With several controls, cB and gap·B are sums over them.
import { matrix, scaled, spectralNorm, type Matrix } from '../base/numerics/matrix.ts';
import type { Member } from './hardware.ts';
import { freeMotion, type RealForm } from './real-form.ts';
import { compose, repeat, take, type Step } from './step.ts';

/** One series spans at most this many radians, time constants included. It then ends before MAX_ORDER. */
const MAX_ANGLE = 1;
const MAX_ORDER = 40;
/** A term is dropped below this part of the largest in its own coordinate, so that tiny ones keep their digits. */
const LAST_DIGIT = Number.EPSILON / 4;
/** Beyond this many series in a row, squaring a step's matrices is less work than moving the state. */
const MOST_SERIES = 32;

/** ∫₀¹ tᵏ dt */
const MEANS = Float64Array.from({ length: 2 * MAX_ORDER + 1 }, (_, k) => 1 / (k + 1));

/** The radians in unit time by which each part can turn or shrink the state; each control's for u = 1. */
export const ratesOf = ({ drift, controls, damping }: RealForm) => ({
  drift: spectralNorm(drift),
  controls: controls.map(spectralNorm),
  damping: Math.max(...damping),
});

/** About how many series `advance` needs for a step in which the command has jumped. */
export function seriesIn(duration: number, rate: number, tau: number): number {
  const transient = Math.min(duration, -tau * Math.log(LAST_DIGIT));
  const whileSettling = tau > 0 ? (rate + 1 / tau) * transient : 0;
  return 1 + (whileSettling / MAX_ANGLE + Math.min((rate * (duration - transient)) / MAX_ANGLE, MOST_SERIES));
}

/** One value for each control. */
type Values = readonly number[];

export class Flow {
  private readonly n: number;
  private readonly A: Matrix;
  private readonly B: Matrix[];
  private readonly driftRate: number;
  private readonly controlRates: number[];
  /** Scratch: A + cB, gap·B over the largest gap, the coefficients of e^(−t/τ), one of y, each coordinate's largest term, and n series. */
  private readonly M: Float64Array;
  private readonly G: Float64Array;
  private readonly fading = new Float64Array(MAX_ORDER + 1);
  private readonly y: Float64Array;
  private readonly largest: Float64Array;
  private readonly series: Float64Array[];

  /** `tau` is the filter's time constant, or 0 if there is none. */
  constructor(
    private readonly form: RealForm,
    member: Member,
    private readonly tau: number,
    rates: ReturnType<typeof ratesOf>,
  ) {
    const n = (this.n = form.initial.length);
    this.A = freeMotion(form, member.drift);
    this.B = form.controls.map((B) => scaled(B, member.control));
    this.driftRate = Math.abs(member.drift) * rates.drift + rates.damping;
    this.controlRates = rates.controls.map((rate) => member.control * rate);
    [this.M, this.G] = [new Float64Array(n * n), new Float64Array(n * n)];
    [this.y, this.largest] = [new Float64Array(n), new Float64Array(n)];
    this.series = form.initial.map(() => new Float64Array(n * (MAX_ORDER + 1)));
  }

  /** Writes M and G for a step, and returns the largest gap. */
  private prepare(commands: Values, fields: Values): number {
    const { n, A, B, M, G } = this;
    let gap = 0;
    for (let j = 0; j < B.length; j++)
      if (Math.abs(fields[j] - commands[j]) > Math.abs(gap)) gap = fields[j] - commands[j];
    for (let j = 0; j < B.length; j++) {
      const [Bj, command, share] = [B[j], commands[j], (fields[j] - commands[j]) / gap];
      for (let at = 0; at < n * n; at++) M[at] = (j === 0 ? A[at] : M[at]) + command * Bj[at];
      if (gap !== 0) for (let at = 0; at < n * n; at++) G[at] = (j === 0 ? 0 : G[at]) + share * Bj[at];
    }
    return gap;
  }

  /** Continues a series from its first term, and returns the number of terms. */
  private expand(x: Float64Array, gap: number, h: number): number {
    const { n, M, G, y, fading, largest } = this;
    for (let i = 0; i < n; i++) largest[i] = 0;
    let k = 0;
    // Two small terms in a row end it, since a symmetry can make every other one zero.
    for (let small = 0; small < 2 && k < MAX_ORDER; k++) {
      if (gap !== 0) {
        fading[k] = k === 0 ? gap : (-fading[k - 1] * h) / (this.tau * k);
        for (let i = 0; i < n; i++) {
          let sum = 0;
          for (let j = 0; j <= k; j++) sum += fading[k - j] * x[n * j + i];
          y[i] = sum;
        }
      }
      small++;
      for (let i = 0; i < n; i++) {
        let sum = 0;
        for (let j = 0; j < n; j++) sum += M[n * i + j] * x[n * k + j];
        if (gap !== 0) for (let j = 0; j < n; j++) sum += G[n * i + j] * y[j];
        const size = Math.abs((x[n * (k + 1) + i] = (sum * h) / (k + 1)));
        if (size > LAST_DIGIT * largest[i]) small = 0;
        if (size > largest[i]) largest[i] = size;
      }
    }
    return k + 1;
  }

  /** How much coordinate i changes over a series. */
  private changeOf(x: Float64Array, terms: number, i: number): number {
    let sum = 0;
    for (let k = terms - 1; k > 0; k--) sum += x[this.n * k + i];
    return sum;
  }

  /** The mean of Σ qᵢaᵢbᵢ over two series. */
  private overlap(a: Float64Array, aTerms: number, b: Float64Array, bTerms: number): number {
    const { n, form } = this;
    let total = 0;
    for (let i = 0; i < n; i++) {
      if (form.cost[i] === 0) continue;
      for (let k = aTerms - 1; k >= 0; k--) {
        let sum = 0;
        for (let l = bTerms - 1; l >= 0; l--) sum += b[n * l + i] * MEANS[k + l];
        total += form.cost[i] * a[n * k + i] * sum;
      }
    }
    return total;
  }

  /** Cuts a step into runs of `count` equal series: one each while the field settles, then all the rest. */
  private cut(
    commands: Values,
    fields: Values,
    duration: number,
    run: (gap: number, h: number, count: number) => void,
  ) {
    const { tau, controlRates } = this;
    let rate = this.driftRate;
    for (let j = 0; j < controlRates.length; j++)
      rate += controlRates[j] * Math.max(Math.abs(commands[j]), Math.abs(fields[j]));
    const gap = this.prepare(commands, fields);
    // Once the gap's remaining area is below the last digit of the step's own, the field has settled.
    const settling = gap === 0 ? 0 : tau * Math.log(Math.min(1, tau / duration) / LAST_DIGIT);
    const transient = settling > 0 ? Math.min(duration, settling) : 0;
    const parts = transient > 0 ? Math.ceil(((rate + 1 / tau) * transient) / MAX_ANGLE) : 0;
    for (let part = 0; part < parts; part++) {
      run(gap * Math.exp((-part * transient) / parts / tau), transient / parts, 1);
    }
    const count = Math.max(1, Math.ceil((rate * (duration - transient)) / MAX_ANGLE));
    if (parts === 0 || transient < duration) run(0, (duration - transient) / count, count);
  }

  private shortStep(gap: number, h: number): Step {
    const { n, series } = this;
    const terms = series.map((x, column) => {
      x.fill(0, 0, n)[column] = 1;
      return this.expand(x, gap, h);
    });
    const upper = matrix(n, (i, j) =>
      i > j ? 0 : h * this.overlap(series[i], terms[i], series[j], terms[j]),
    );
    return {
      change: matrix(n, (i, j) => this.changeOf(series[j], terms[j], i)),
      cost: matrix(n, (i, j) => (i > j ? upper[n * j + i] : upper[n * i + j])),
    };
  }

  /** The matrices of a step that begins with these fields. */
  step(commands: Values, fields: Values, duration: number): Step {
    const runs: Step[] = [];
    this.cut(commands, fields, duration, (gap, h, count) => runs.push(repeat(this.shortStep(gap, h), count)));
    return runs.reduce(compose);
  }

  /** Moves the state over a step that begins with these fields, and returns the cost. */
  advance(state: number[], commands: Values, fields: Values, duration: number): number {
    const x = this.series[0];
    let cost = 0;
    this.cut(commands, fields, duration, (gap, h, count) => {
      if (count > MOST_SERIES) {
        cost += take(repeat(this.shortStep(gap, h), count), state);
        return;
      }
      for (let part = 0; part < count; part++) {
        for (let i = 0; i < this.n; i++) x[i] = state[i];
        const terms = this.expand(x, gap, h);
        cost += h * this.overlap(x, terms, x, terms);
        for (let i = 0; i < this.n; i++) state[i] += this.changeOf(x, terms, i);
      }
    });
    return cost;
  }
}
