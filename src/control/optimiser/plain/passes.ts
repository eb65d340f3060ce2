// The motion under several controls, by Taylor's series in time. With M = B₀ + Σ uⱼBⱼ, on a piece of length h,
//
//   xₖ₊₁ = h/(k + 1)·Mxₖ,   x⁺ = Σ xₖ,   cost = h·Σ q·(projections of x on Legendre's polynomials)².
//
// The gradient is that of exactly this arithmetic, so Newton's method converges even on a rough series.
// A backward pass gives λₖ = ∂L/∂xₖ, and a forward pass the columns yₖ = ∂xₖ/∂z. With rⱼₖ = h/(k + 1)·Bⱼᵀλₖ₊₁,
//
//   ∂L/∂uⱼ = Σ rⱼₖ·xₖ,   ∂²L/∂uⱼ∂z = Σ rⱼₖ·yₖ + the cost's own curvature,
//
// where an entry between two controls gets such a sum from each of them.
import { compiler, each, listOf, sum } from './compile.ts';
import { hessianAt, type Shape, type List } from './motion.ts';
import { MODES, type Piece } from './pieces.ts';

/** Which entries are not zero, among those of B₀, B₁, … and then q. A block's `values` are listed in the same way. */
export interface Pattern extends Shape {
  isUsed: boolean[];
}

/** For one block on one piece. Each pass leaves on the `tape` what the next one needs. */
export interface Passes {
  tapeLength(order: number): number;
  /** Forms M for the constant fields `u`. */
  assemble(values: List, u: List, tape: List): void;
  /** Moves the block from `X[from]` to `Y[to]`, and returns the cost. */
  forward(piece: Piece, values: List, tape: List, X: List, from: number, Y: List, to: number): number;
  /** Takes the costate at `P[p]` back to the piece's start, and adds to the inputs' gradient at `P[g]`. */
  adjoint(piece: Piece, values: List, tape: List, P: List, p: number, g: number): void;
  /** Moves the columns of the record's F on to the piece's end, and adds to its Hessian. */
  tangent(piece: Piece, values: List, tape: List, records: List, record: number): void;
}

export const passesOf = compiler((pattern: Pattern) => {
  const { size: n, controls: m, inputs, isUsed } = pattern;
  /** The entries of Bⱼ that are not zero, or those of M. */
  const entriesOf = (j?: number) =>
    listOf(n * n).filter((e) =>
      (j === undefined ? listOf(m + 1) : [j]).some((one) => isUsed[n * n * one + e]),
    );
  const [inM, inB] = [entriesOf(), listOf(m).map((j) => entriesOf(j + 1))];
  /** Row i of a matrix times a vector, and of its transpose. The matrix in hand has been loaded as M. */
  const times = (used: number[], i: number, vector: string) =>
    sum(n, (l) => used.includes(n * i + l) && `M${n * i + l} * ${vector}${l}`);
  const transposed = (used: number[], i: number, vector: string) =>
    sum(n, (l) => used.includes(n * l + i) && `M${n * l + i} * ${vector}${l}`);
  const begin = `const { duration: h, order, carried, projections } = piece;
    ${each(inM, (e) => `const M${e} = tape[${e}];`)}`;

  // Projection c is that of coordinate paid[⌊c/MODES⌋] on the mode c mod MODES.
  const paid = listOf(n).filter((i) => isUsed[n * n * (m + 1) + i]);
  const count = MODES * paid.length;
  const owner = (c: number) => paid[Math.floor(c / MODES)];
  const weight = (c: number) => `h * values[${n * n * (m + 1) + owner(c)}]`;
  // The higher half of the modes holds 1e-5 of the cost's curvature, which Newton's method does not miss.
  const [all, lower] = [listOf(count), listOf(count).filter((c) => c % MODES < MODES / 2)];
  const modes = (kept: readonly number[]) =>
    each(kept, (c) => (c < MODES ? `const L${c} = projections[${MODES} * k + ${c}];` : ''));
  const byCost = (i: number) => sum(count, (c) => owner(c) === i && `w${c} * L${c % MODES}`);

  // The tape has M, and the weighted projections of x and of each column. Then for each k it has xₖ, h/(k + 1)·λₖ₊₁,
  // each control's push h/(k + 1)·Bⱼxₖ, and each rⱼₖ.
  const [first, stride] = [n * n + count * (1 + n + inputs), 2 * n * (1 + m)];
  const [x, lambda] = [0, 1].map((at) => (i: number) => `tape[t + ${n * at + i}]`);
  const [push, r] = [2, 2 + m].map((at) => (j: number, i: number) => `t + ${n * (at + j) + i}`);
  const moved = (j: number) => listOf(n).filter((l) => inB[j].some((e) => e % n === l));
  const forwards = `for (let k = 1, t = ${first}; k <= order; k++, t += ${stride})`;
  const share = (a: number) => (inputs === m ? '' : a < m ? 'carried * ' : '(1 - carried) * ');

  /** Runs the series of y from y₀, and leaves its change in s and its projections in c. `extra` sees yₖ and yₖ₊₁, which is z. */
  const series = (kept: readonly number[], extra: string) => `
    ${each(n, (i) => `let s${i} = 0;`)}
    ${each(kept, (c) => `let c${c} = ${c % MODES === 0 ? `y${owner(c)}` : 0};`)}
    ${forwards} {
      const f = h / k;
      ${each(n, (i) => `let z${i} = f * ${times(inM, i, 'y')};`)}
      ${extra}
      ${each(n, (i) => `s${i} += y${i} = z${i};`)}
      ${modes(kept)}
      ${each(kept, (c) => `c${c} += L${c % MODES} * y${owner(c)};`)}
    }`;
  const keep = each(n, (i) => `${x(i)} = y${i};`);
  const mix = `${each(m, (j) => `mixed${j} += ${sum(moved(j), (i) => `tape[${r(j, i)}] * y${i}`)};`)}
    if (share !== 0) { ${each(n, (i) => `z${i} += share * tape[own + ${push(0, i)}];`)} }`;
  /** Writes a control's pushes and rⱼₖ, and returns ∂L/∂uⱼ. It is a function of its own, because a very long one is not optimised. */
  const couple = (j: number) => `couple${j}({ duration: h, order }, values, tape) {
    ${each(inB[j], (e) => `const M${e} = values[${n * n * (j + 1) + e}];`)}
    let slope = 0;
    ${forwards} {
      const f = h / k;
      ${each(n, (i) => `const x${i} = ${x(i)}, l${i} = ${lambda(i)};`)}
      ${each(n, (i) => `tape[${push(j, i)}] = f * ${times(inB[j], i, 'x')};`)}
      slope += ${sum(moved(j), (i) => `x${i} * (tape[${r(j, i)}] = ${transposed(inB[j], i, 'l')})`)};
    }
    return slope;
  },`;

  return `{
    tapeLength: (order) => ${first} + ${stride} * order,
    assemble(values, u, tape) {
      ${each(m, (j) => `const u${j} = u[${j}];`)}
      ${each(inM, (e) => `tape[${e}] = values[${e}] + ${sum(m, (j) => inB[j].includes(e) && `u${j} * values[${n * n * (j + 1) + e}]`)};`)}
    },
    forward(piece, values, tape, X, from, Y, to) {
      ${begin}
      ${each(n, (i) => `let y${i} = X[from + ${i}];`)}
      ${series(all, keep)}
      ${each(n, (i) => `Y[to + ${i}] = X[from + ${i}] + s${i};`)}
      return ${sum(count, (c) => `c${c} * (tape[${n * n + c}] = ${weight(c)} * c${c})`)};
    },
    ${each(m, couple)}
    adjoint(piece, values, tape, P, p, g) {
      ${begin}
      ${each(count, (c) => `const w${c} = 2 * tape[${n * n + c}];`)}
      ${each(n, (i) => `const p${i} = P[p + ${i}]; let d${i} = 0;`)}
      for (let k = order, t = ${first - stride} + ${stride} * k; k > 0; k--, t -= ${stride}) {
        const f = h / k;
        ${modes(all)}
        ${each(n, (i) => `const l${i} = ${lambda(i)} = f * (p${i} + (d${i} + ${byCost(i)}));`)}
        ${each(n, (i) => `d${i} = ${transposed(inM, i, 'l')};`)}
      }
      ${each(n, (i) => `P[p + ${i}] += d${i} + ${paid.includes(i) ? `w${MODES * paid.indexOf(i)}` : 0};`)}
      ${each(m, (j) => `const g${j} = this.couple${j}(piece, values, tape);`)}
      ${each(inputs, (a) => `P[g + ${a}] += ${share(a)}g${a % m};`)}
    },
    tangent(piece, values, tape, records, record) {
      ${begin}
      for (let column = 0, F = record, H = F + ${hessianAt(pattern, 0)}; column < ${n + inputs}; F += ${n}, H += ++column) {
        const share = column < ${n} ? 0 : column < ${n + inputs - m} ? carried : 1 - carried;
        const own = column < ${n} ? 0 : ${n} * ((column - ${n}) % ${m});
        ${each(n, (i) => `let y${i} = records[F + ${i}];`)}
        ${each(m, (j) => `let mixed${j} = 0;`)}
        ${series(lower, mix)}
        ${each(n, (i) => `records[F + ${i}] += s${i};`)}
        ${each(inputs, (a) => `if (column <= ${n + a}) records[record + ${hessianAt(pattern, n + a)} + column] += ${share(a)}mixed${a % m};`)}
        ${each(inputs, (a) => `if (column >= ${n + a}) records[H + ${n + a}] += ${share(a)}mixed${a % m};`)}
        ${each(lower, (c) => `tape[${count} * column + ${n * n + count + c}] = ${weight(c)} * c${c};`)}
        for (let row = 0, t = ${n * n + count}; row <= column; row++, t += ${count})
          records[H + row] += 2 * ${sum(lower, (c) => `c${c} * tape[t + ${c}]`)};
      }
    },
  }`;
}) as (pattern: Pattern) => Passes;
