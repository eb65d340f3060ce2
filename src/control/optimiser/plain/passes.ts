// The motion under several controls, by Taylor's series in time. With M = B₀ + Σ uⱼBⱼ, on a piece of length h,
//
//   xₖ₊₁ = h/(k + 1)·Mxₖ,   x⁺ = Σ xₖ,   cost = h·Σ q·(projections of x on Legendre's polynomials)².
//
// The derivatives are those of exactly this arithmetic, so Newton's method converges even on a rough series.
// A backward pass gives λₖ = ∂L/∂xₖ, and a forward pass the columns yₖ = ∂xₖ/∂z. With rⱼₖ = h/(k + 1)·Bⱼᵀλₖ₊₁,
//
//   ∂L/∂uⱼ = Σ rⱼₖ·xₖ,   ∂²L/∂uⱼ∂z = Σ rⱼₖ·yₖ + the cost's own curvature,
//
// where an entry between two controls gets such a sum from each of them.
import { compiler, each, listOf, sum } from './compile.ts';
import { hessianAt, type Shape } from './motion.ts';
import { MODES, type Piece } from './pieces.ts';

/** Which entries are not zero, among those of B₀, B₁, … and then q. A block's `values` are listed in the same way. */
export interface Pattern extends Shape {
  isUsed: boolean[];
}

type List = Float64Array;

/** For one block on one piece, with the constant fields `u`. Each pass leaves on the `tape` what the next one needs. */
export interface Passes {
  tapeLength(order: number): number;
  /** Moves the block from `X[from]` to `Y[to]`, and returns the cost. */
  forward(
    piece: Piece,
    values: List,
    u: List,
    tape: List,
    X: List,
    from: number,
    Y: List,
    to: number,
  ): number;
  /** Takes the costate at `P[p]` back to the piece's start, and adds to the inputs' gradient at `P[g]`. */
  adjoint(piece: Piece, values: List, u: List, tape: List, P: List, p: number, g: number): void;
  /** Moves the columns of the record's F on to the piece's end, and adds to its Hessian. */
  tangent(piece: Piece, values: List, u: List, tape: List, records: List, record: number): void;
}

export const passesOf = compiler((pattern: Pattern) => {
  const { size: n, controls: m, inputs, isUsed } = pattern;
  const place = (j: number, i: number, l: number) => n * n * j + n * i + l;
  const B = (j: number, i: number, l: number) => isUsed[place(j, i, l)] && `B${place(j, i, l)}`;
  const M = (i: number, l: number) => listOf(m + 1).some((j) => B(j, i, l)) && `M${n * i + l}`;
  const times = (entry: (l: number) => string | false, vector: string) =>
    sum(n, (l) => entry(l) && `${entry(l)} * ${vector}${l}`);
  const matrices = `const { duration: h, order, carried, projections } = piece;
    ${each(isUsed.length, (e) => (isUsed[e] ? `const B${e} = values[${e}];` : ''))}
    ${each(n, (i) => each(n, (l) => (M(i, l) ? `const ${M(i, l)} = ${sum(m + 1, (j) => B(j, i, l) && `${j > 0 ? `u[${j - 1}]` : 1} * ${B(j, i, l)}`)};` : '')))}`;

  // Projection c is that of coordinate paid[⌊c/MODES⌋] on the mode c mod MODES.
  const paid = listOf(n).filter((i) => isUsed[place(m + 1, 0, i)]);
  const count = MODES * paid.length;
  const owner = (c: number) => paid[Math.floor(c / MODES)];
  const weight = (c: number) => `h * B${place(m + 1, 0, owner(c))}`;
  const modes = each(paid.length && MODES, (mode) => `const L${mode} = projections[${MODES} * k + ${mode}];`);
  // The tape has the weighted projections of x and of each column. Then for each k it has xₖ, each h/(k + 1)·Bⱼxₖ, and each rⱼₖ.
  const [first, stride] = [count * (1 + n + inputs), n * (1 + 2 * m)];
  const [push, r] = [0, m].map((before) => (j: number, i: number) => `t + ${n * (1 + before + j) + i}`);
  const moved = (j: number) => listOf(n).filter((l) => listOf(n).some((i) => B(j + 1, i, l)));
  /** Runs the series of y from y₀, and leaves its change in s and its projections in c. `extra` sees yₖ and yₖ₊₁, which is z. */
  const series = (extra: string) => `
    ${each(n, (i) => `let s${i} = 0;`)}
    ${each(count, (c) => `let c${c} = ${c % MODES === 0 ? `y${owner(c)}` : 0};`)}
    for (let k = 1, t = ${first}; k <= order; k++, t += ${stride}) {
      const f = h / k;
      ${each(n, (i) => `let z${i} = f * ${times((l) => M(i, l), 'y')};`)}
      ${extra}
      ${each(n, (i) => `s${i} += y${i} = z${i};`)}
      ${modes}
      ${each(count, (c) => `c${c} += L${c % MODES} * y${owner(c)};`)}
    }`;
  const share = (a: number) => (inputs === m ? '' : a < m ? 'carried * ' : '(1 - carried) * ');
  const byCost = (i: number) => sum(count, (c) => owner(c) === i && `w${c} * L${c % MODES}`);

  return `{
    tapeLength: (order) => ${first} + ${stride} * order,
    forward(piece, values, u, tape, X, from, Y, to) {
      ${matrices}
      ${each(n, (i) => `let y${i} = X[from + ${i}];`)}
      ${series(each(n, (i) => `tape[t + ${i}] = y${i};`))}
      ${each(n, (i) => `Y[to + ${i}] = X[from + ${i}] + s${i};`)}
      return ${sum(count, (c) => `c${c} * (tape[${c}] = ${weight(c)} * c${c})`)};
    },
    adjoint(piece, values, u, tape, P, p, g) {
      ${matrices}
      ${each(count, (c) => `const w${c} = 2 * tape[${c}];`)}
      ${each(n, (i) => `const p${i} = P[p + ${i}]; let d${i} = 0;`)}
      ${each(m, (j) => `let g${j} = 0;`)}
      for (let k = order, t = ${first - stride} + ${stride} * k; k > 0; k--, t -= ${stride}) {
        const f = h / k;
        ${modes}
        ${each(n, (i) => `const x${i} = tape[t + ${i}], l${i} = f * (p${i} + (d${i} + ${byCost(i)}));`)}
        ${each(m, (j) => each(n, (i) => `tape[${push(j, i)}] = f * ${times((l) => B(j + 1, i, l), 'x')};`))}
        ${each(m, (j) => `g${j} += ${sum(moved(j), (i) => `x${i} * (tape[${r(j, i)}] = ${times((l) => B(j + 1, l, i), 'l')})`)};`)}
        ${each(n, (i) => `d${i} = ${times((l) => M(l, i), 'l')};`)}
      }
      ${each(n, (i) => `P[p + ${i}] += d${i} + ${sum(count, (c) => owner(c) === i && c % MODES === 0 && `w${c}`)};`)}
      ${each(inputs, (a) => `P[g + ${a}] += ${share(a)}g${a % m};`)}
    },
    tangent(piece, values, u, tape, records, record) {
      ${matrices}
      for (let column = 0, F = record, H = F + ${hessianAt(pattern, 0)}; column < ${n + inputs}; F += ${n}, H += ++column) {
        const share = column < ${n} ? 0 : column < ${n + inputs - m} ? carried : 1 - carried;
        const own = column < ${n} ? 0 : ${n} * ((column - ${n}) % ${m});
        ${each(n, (i) => `let y${i} = records[F + ${i}];`)}
        ${each(m, (j) => `let mixed${j} = 0;`)}
        ${series(`${each(m, (j) => `mixed${j} += ${sum(moved(j), (i) => `tape[${r(j, i)}] * y${i}`)};`)}
          if (share !== 0) { ${each(n, (i) => `z${i} += share * tape[own + ${push(0, i)}];`)} }`)}
        ${each(n, (i) => `records[F + ${i}] += s${i};`)}
        ${each(inputs, (a) => `if (column <= ${n + a}) records[record + ${hessianAt(pattern, n + a)} + column] += ${share(a)}mixed${a % m};`)}
        ${each(inputs, (a) => `if (column >= ${n + a}) records[H + ${n + a}] += ${share(a)}mixed${a % m};`)}
        ${each(count, (c) => `tape[${count} * column + ${count + c}] = ${weight(c)} * c${c};`)}
        for (let row = 0, t = ${count}; row <= column; row++, t += ${count})
          records[H + row] += 2 * ${sum(count, (c) => `c${c} * tape[t + ${c}]`)};
      }
    },
  }`;
}) as (pattern: Pattern) => Passes;
