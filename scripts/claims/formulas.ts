// The paper's formulas, by their residuals along the computed extremal. Derivatives are finite differences.
import { flowBack } from '../../src/paper/shooting/flow.ts';
import { TARGET } from '../../src/paper/model/three-level.ts';
import { cross, dot } from '../../src/base/numerics/vector.ts';
import type { ClaimRow } from '../tables.ts';
import { rateResidual, residual, sampleOf, type PaperCase, type Quantity, type Sample } from './case.ts';
import { controlSign } from './direct-control.ts';
import { digits, formula, isClose, misprint, statement } from './verdict.ts';

/** The arcs that are sampled, from the first switching on, and where on each. */
const ARCS = 8;
const INSIDE = 0.3;
/** So short an arc before the target that Φ is its leading term. */
const INSTANT = 1e-8;

const phi: Quantity = (point) => point.phi;
/** x₁p₂ − x₂p₁ */
const twist: Quantity = ({ x1, x2, p1, p2 }) => x1 * p2 - x2 * p1;

function sectionThree(arcs: readonly Sample[], delta: number): ClaimRow[] {
  const where = 'Section 3';
  const drift: Quantity = ({ X, P, u }) => dot(P, cross([u, 0, delta], X));
  const aboutSecondAxis: Quantity = ({ X, P }) => delta * dot(P, cross([0, -1, 0], X));
  const fourth = [1, -1].map((u) => {
    const { costate } = flowBack({ state: TARGET, costate: [0, 0, 0] }, u, delta, INSTANT);
    return (24 * costate[0]) / (INSTANT * INSTANT * INSTANT * INSTANT);
  });
  return [
    formula(
      {
        id: 'hamiltonian',
        where,
        claim: 'The Hamiltonian vanishes',
        printed: 'P·(ΔΩ₃ + uΩ₁)X − x₁²/2 = 0',
        note: 'The solver imposes H = 0 at its seed. This tests the printed form of H along the flow.',
      },
      residual(arcs, drift, ({ x1 }) => (x1 * x1) / 2),
    ),
    formula(
      {
        id: 'phi-rate-generator',
        where,
        claim: 'The rate dΦ/dt of the switching function, in terms of the generator Ω₂ of rotations',
        printed: 'ΔP·Ω₂X',
        note: 'The paper leaves the sign of Ω₂ open. We take Ω₂X = (−x₃, 0, x₁), which is what Appendix C has.',
      },
      rateResidual(arcs, phi, aboutSecondAxis),
    ),
    formula(
      {
        id: 'adjoint',
        where,
        claim: 'The adjoint equations',
        printed: 'dP/dt = (−Δp₂ + x₁, Δp₁ − up₃, up₂)',
      },
      Math.max(
        rateResidual(
          arcs,
          ({ p1 }) => p1,
          ({ p2, x1 }) => -delta * p2 + x1,
        ),
        rateResidual(
          arcs,
          ({ p2 }) => p2,
          ({ p1, p3, u }) => delta * p1 - u * p3,
        ),
        rateResidual(
          arcs,
          ({ p3 }) => p3,
          ({ p2, u }) => u * p2,
        ),
      ),
    ),
    statement(
      {
        id: 'phi-at-target',
        where,
        claim: 'The first derivative of Φ that is not zero, on a bang arc into |3⟩',
        printed: 'Φ⁽⁴⁾(T) = −uΔ²',
        note: 'Computed as 24Φ(T − h)/h⁴ for a small h.',
      },
      `${digits(fourth[0], 6)} for u = +1, ${digits(fourth[1], 6)} for u = −1`,
      isClose(fourth[0], -delta * delta) && isClose(fourth[1], delta * delta),
    ),
  ];
}

/** iψ̇ = Hψ for ψ = (x₁, −ix₂, sign · x₃), row by row. */
const schrodinger = (arcs: readonly Sample[], delta: number, sign: number): number =>
  Math.max(
    rateResidual(
      arcs,
      ({ x1 }) => x1,
      ({ x2 }) => -delta * x2,
    ),
    rateResidual(
      arcs,
      ({ x2 }) => x2,
      ({ x1, x3, u }) => delta * x1 + u * sign * x3,
    ),
    rateResidual(
      arcs,
      ({ x3 }) => sign * x3,
      ({ x2, u }) => -u * x2,
    ),
  );

function appendixC(arcs: readonly Sample[], switchings: readonly Sample[], delta: number): ClaimRow[] {
  const where = 'Appendix C';
  const square = delta * delta;
  const phi0: Quantity = ({ x2, x3, p2, p3 }) => p3 * x2 - p2 * x3;
  const phi1: Quantity = ({ x1, x3, p1, p3 }) => delta * (x1 * p3 - x3 * p1);
  const phi2: Quantity = (at) => -square * phi0(at) + delta * at.u * twist(at) - delta * at.x1 * at.x3;
  const phi3: Quantity = (at) =>
    -(square + 1) * phi1(at) - 2 * delta * at.u * at.x1 * at.x2 + square * at.x2 * at.x3;
  const phi4: Quantity = (at) => {
    const { x1, x2, x3, u } = at;
    return (
      -(square + 1) * phi2(at) +
      delta * (square + 2) * x1 * x3 +
      square * u * (3 * x2 * x2 - 2 * x1 * x1 - x3 * x3)
    );
  };
  const derivatives = [
    ['dΦ/dt', 'Δ(x₁p₃ − x₃p₁)', phi0, phi1],
    ['Φ⁽²⁾', '−Δ²Φ + Δu(x₁p₂ − x₂p₁) − Δx₁x₃', phi1, phi2],
    ['Φ⁽³⁾', '−(Δ² + 1)Φ⁽¹⁾ − 2Δux₁x₂ + Δ²x₂x₃', phi2, phi3],
    ['Φ⁽⁴⁾', '−(Δ² + 1)Φ⁽²⁾ + Δ(Δ² + 2)x₁x₃ + Δ²u(3x₂² − 2x₁² − x₃²)', phi3, phi4],
  ] as const;
  return [
    formula(
      { id: 'phi', where, claim: 'Φ in coordinates', printed: 'p₃x₂ − p₂x₃' },
      residual(arcs, phi, phi0),
    ),
    ...derivatives.map(([name, printed, previous, next], index) =>
      formula(
        { id: `phi-derivative-${index + 1}`, where, claim: `${name} on a bang arc`, printed },
        rateResidual(arcs, previous, next),
      ),
    ),
    formula(
      { id: 'phi-rate-at-switching', where, claim: 'dΦ/dt at a switching', printed: 'Δ(x₃/x₂)(x₁p₂ − x₂p₁)' },
      rateResidual(switchings, phi, (at) => (delta * at.x3 * twist(at)) / at.x2),
    ),
    misprint(
      {
        id: 'adjoint-at-switching',
        where,
        claim: 'The value of x₁p₂ − x₂p₁ at a switching, where p is the adjoint',
        printed: 'x₁²/2',
        meant: 'x₁²/(2Δ)',
        note: "The paper's argument needs only its sign.",
      },
      residual(switchings, twist, ({ x1 }) => (x1 * x1) / 2),
      residual(switchings, twist, ({ x1 }) => (x1 * x1) / (2 * delta)),
    ),
  ];
}

/** In (x, y) = (x₁, −x₂) our system has φˣ = 0, φ₁ʸ = −Δx and φ₂ʸ = x₃ − 1. Here H = 0 is tested with a given φ₁. */
function planarHamiltonian(arcs: readonly Sample[], delta: number, phiOne: Quantity): number {
  const motion: Quantity = (at) => {
    const { x1, x2, x3, p1, p2, p3, u } = at;
    const [px, py] = [p1 - (p3 * x1) / x3, (p3 * x2) / x3 - p2];
    return px * delta * -x2 + py * (u + phiOne(at) + u * (x3 - 1));
  };
  return residual(arcs, ({ x1 }) => (x1 * x1) / 2, motion);
}

export function formulaClaims(paper: PaperCase): ClaimRow[] {
  const { corners, delta } = paper;
  const [arcs, switchings] = [INSIDE, 0].map((part) =>
    corners.slice(0, ARCS).map((start, index) => sampleOf(start, corners[index + 1], part, delta)),
  );
  return [
    controlSign(paper, ARCS),
    ...sectionThree(arcs, delta),
    misprint(
      {
        id: 'amplitude-sign',
        where: 'Appendix A',
        claim: 'The amplitudes for which the Schrödinger equation gives the dynamics of (x₁, x₂, x₃)',
        printed: 'c₁ = x₁ + ix₄, c₂ = x₅ − ix₂, c₃ = x₃ + ix₆',
        meant: 'c₃ = −(x₃ + ix₆)',
        note: 'The other sign of u would mend it too. So the control problem is the same, and no population changes.',
      },
      schrodinger(arcs, delta, 1),
      schrodinger(arcs, delta, -1),
    ),
    ...appendixC(arcs, switchings, delta),
    misprint(
      {
        id: 'planar-hamiltonian',
        where: 'Appendix D',
        claim:
          "The term that multiplies the adjoint of y, in the Hamiltonian of Fuller's problem with perturbations φ",
        printed: 'u + φ₁ˣ + uφ₂ʸ',
        meant: 'u + φ₁ʸ + uφ₂ʸ',
        note: 'The adjoint equations below it have φ₁ʸ. Tested by H = 0 in (x, y) = (x₁, −x₂).',
      },
      planarHamiltonian(arcs, delta, () => 0),
      planarHamiltonian(arcs, delta, ({ x1 }) => -delta * x1),
    ),
  ];
}
