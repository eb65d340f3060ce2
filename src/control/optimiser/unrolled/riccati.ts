// The sweep of kernel.ts, written out for three coordinates. It linearises as it goes, so its second derivatives take the
// costate that Newton's step predicts. At a minimum, that is the path's own.
import { expandPenalty, type Horizon, type Iterate, type Workspace } from '../kernel.ts';
import { ENTRIES, lookUpJet, type Table } from './table.ts';

const jet = new Float64Array(3 * ENTRIES);
const [gradient, hessian] = [new Float64Array(3), new Float64Array(9)];

// prettier-ignore
export function sweep(horizon: Horizon<Table>, path: Iterate, work: Workspace, mu: number, shift: number): number {
  const { intervals } = horizon;
  const { lower, upper, states } = path;
  const { multipliers, policy, costates } = work;
  const m = jet;

  expandPenalty(horizon, states, gradient, hessian, 3);
  let p1 = gradient[0], p2 = gradient[1], p3 = gradient[2];
  let P11 = hessian[0], P12 = hessian[1], P13 = hessian[2], P22 = hessian[4], P23 = hessian[5], P33 = hessian[8];
  let decrement = 0;

  for (let k = intervals.length - 1; k >= 0; k--) {
    costates[3 * k] = p1; costates[3 * k + 1] = p2; costates[3 * k + 2] = p3;
    const x1 = states[3 * k], x2 = states[3 * k + 1], x3 = states[3 * k + 2];
    lookUpJet(intervals[k], path.control(k), m); // D at 0, Q at 9, R′ at 15, Q′ at 24, R″ at 30, Q″ at 39
    const R11 = 1 + m[0], R12 = m[1], R13 = m[2];
    const R21 = m[3], R22 = 1 + m[4], R23 = m[5];
    const R31 = m[6], R32 = m[7], R33 = 1 + m[8];

    // b = R′X, a = Pb, q = Q′X
    const b1 = m[15] * x1 + m[16] * x2 + m[17] * x3;
    const b2 = m[18] * x1 + m[19] * x2 + m[20] * x3;
    const b3 = m[21] * x1 + m[22] * x2 + m[23] * x3;
    const a1 = P11 * b1 + P12 * b2 + P13 * b3;
    const a2 = P12 * b1 + P22 * b2 + P23 * b3;
    const a3 = P13 * b1 + P23 * b2 + P33 * b3;
    const q1 = m[24] * x1 + m[25] * x2 + m[26] * x3;
    const q2 = m[25] * x1 + m[27] * x2 + m[28] * x3;
    const q3 = m[26] * x1 + m[28] * x2 + m[29] * x3;

    const overLower = 1 / lower[k], overUpper = 1 / upper[k];
    const g = q1 * x1 + q2 * x2 + q3 * x3 + p1 * b1 + p2 * b2 + p3 * b3 + mu * (overUpper - overLower);
    const H =
      x1 * (m[39] * x1 + 2 * (m[40] * x2 + m[41] * x3)) + x2 * (m[42] * x2 + 2 * m[43] * x3) + m[44] * x3 * x3 +
      p1 * (m[30] * x1 + m[31] * x2 + m[32] * x3) +
      p2 * (m[33] * x1 + m[34] * x2 + m[35] * x3) +
      p3 * (m[36] * x1 + m[37] * x2 + m[38] * x3) +
      a1 * b1 + a2 * b2 + a3 * b3 +
      multipliers[2 * k] * overLower + multipliers[2 * k + 1] * overUpper + shift;
    if (!(H > 0)) return NaN;
    const c1 = 2 * q1 + m[15] * p1 + m[18] * p2 + m[21] * p3 + R11 * a1 + R21 * a2 + R31 * a3;
    const c2 = 2 * q2 + m[16] * p1 + m[19] * p2 + m[22] * p3 + R12 * a1 + R22 * a2 + R32 * a3;
    const c3 = 2 * q3 + m[17] * p1 + m[20] * p2 + m[23] * p3 + R13 * a1 + R23 * a2 + R33 * a3;

    const scale = -1 / H;
    const offset = scale * g, K1 = scale * c1, K2 = scale * c2, K3 = scale * c3;
    policy[4 * k] = offset; policy[4 * k + 1] = K1; policy[4 * k + 2] = K2; policy[4 * k + 3] = K3;
    decrement -= offset * g;

    // Rᵀp as p + Dᵀp, which keeps the digits of a short step
    const d1 = 2 * (m[9] * x1 + m[10] * x2 + m[11] * x3) + m[0] * p1 + R21 * p2 + R31 * p3 + offset * c1;
    const d2 = 2 * (m[10] * x1 + m[12] * x2 + m[13] * x3) + R12 * p1 + m[4] * p2 + R32 * p3 + offset * c2;
    const d3 = 2 * (m[11] * x1 + m[13] * x2 + m[14] * x3) + R13 * p1 + R23 * p2 + m[8] * p3 + offset * c3;
    p1 += d1; p2 += d2; p3 += d3;

    // T = PR
    const T11 = P11 * R11 + P12 * R21 + P13 * R31, T12 = P11 * R12 + P12 * R22 + P13 * R32;
    const T21 = P12 * R11 + P22 * R21 + P23 * R31, T22 = P12 * R12 + P22 * R22 + P23 * R32;
    const T31 = P13 * R11 + P23 * R21 + P33 * R31, T32 = P13 * R12 + P23 * R22 + P33 * R32;
    const T13 = P11 * R13 + P12 * R23 + P13 * R33;
    const T23 = P12 * R13 + P22 * R23 + P23 * R33;
    const T33 = P13 * R13 + P23 * R23 + P33 * R33;
    P11 = 2 * m[9] + R11 * T11 + R21 * T21 + R31 * T31 + K1 * c1;
    P12 = 2 * m[10] + R11 * T12 + R21 * T22 + R31 * T32 + K1 * c2;
    P13 = 2 * m[11] + R11 * T13 + R21 * T23 + R31 * T33 + K1 * c3;
    P22 = 2 * m[12] + R12 * T12 + R22 * T22 + R32 * T32 + K2 * c2;
    P23 = 2 * m[13] + R12 * T13 + R22 * T23 + R32 * T33 + K2 * c3;
    P33 = 2 * m[14] + R13 * T13 + R23 * T23 + R33 * T33 + K3 * c3;
  }
  return decrement;
}
