// Claims about Fuller's problem and the motion near |3⟩. They are measured on the quantum extremal, close to the
// target, and so do not rest on the closed forms that they test.
import type { Corner } from '../../src/paper/shooting/extremal.ts';
import { solveOptimal } from '../../src/paper/shooting/solve.ts';
import type { ClaimRow } from '../tables.ts';
import { paperCase, rateResidual, sampleOf, type PaperCase } from './case.ts';
import { NEAR, RADICAL, ROOT, appendixB } from './fuller-problem.ts';
import { digits, formula, isClose, misprint, printedNumber, signed, statement } from './verdict.ts';

/** x₁/x₂² at a switching. */
const lambda = ({ state: [x1, x2] }: Corner): number => x1 / (x2 * x2);

function constants({ delta, limit: [first, second] }: PaperCase): ClaimRow[] {
  const xi = lambda(second) / delta;
  const alpha = first.timeToGo / second.timeToGo;
  const slip = 'The exact form √((√33 − 1)/24) is printed correctly, but its decimal lacks a digit.';
  const claim = "The coefficient ξ of Fuller's switching curve";
  return [
    statement(
      {
        id: 'switching-curve',
        where: 'Section 3',
        claim: 'The switching curve near |3⟩',
        printed: 'x₁ = sign(x₂) ξΔx₂², ξ = √((√33 − 1)/24)',
      },
      `x₁/(Δx₂²) = ${digits(xi, 6)} for x₂ > 0, ${digits(lambda(first) / delta, 6)} for x₂ < 0`,
      isClose(xi, RADICAL) && isClose(lambda(first), -delta * RADICAL),
    ),
    printedNumber(
      { id: 'xi', where: 'Section 3', claim, printed: '0.44623', note: slip },
      xi,
      6,
      isClose(xi, RADICAL),
    ),
    printedNumber(
      { id: 'xi-appendix', where: 'Appendix B', claim, printed: '0.44623', note: slip },
      xi,
      6,
      isClose(xi, RADICAL),
    ),
    statement(
      {
        id: 'geometric-times',
        where: 'Section 3',
        claim: 'The ratio of successive times to go',
        printed: 'α = √((1 + 2ξ)/(1 − 2ξ))',
      },
      digits(alpha, 7),
      isClose(alpha, ROOT),
    ),
    printedNumber({ id: 'alpha', where: 'Section 3', claim: 'The ratio α', printed: '4.1301' }, alpha, 7),
    printedNumber(
      { id: 'alpha-appendix', where: 'Appendix B', claim: 'The ratio α', printed: '4.13016' },
      alpha,
      7,
    ),
  ];
}

function approximation({ delta, limit: [first, second] }: PaperCase): ClaimRow[] {
  const arc = [sampleOf(first, second, 0.5, delta)];
  const position = rateResidual(
    arc,
    ({ x1 }) => -x1 / delta,
    ({ x2 }) => x2,
  );
  const [asPlus, asMinus] = [1, -1].map((sign) =>
    rateResidual(
      arc,
      ({ x2 }) => x2,
      ({ u }) => sign * u,
    ),
  );
  return [
    formula(
      { id: 'nilpotent', where: 'Section 3', claim: 'The dynamics near |3⟩', printed: 'ẋ₁ = −Δx₂, ẋ₂ = −u' },
      Math.max(position, asMinus),
    ),
    formula(
      {
        id: 'fuller-coordinates',
        where: 'Section 3',
        claim: "The coordinates in which the problem near |3⟩ is Fuller's",
        printed: '(x, y) = (−x₁/Δ, x₂)',
        note: "They give ẋ = y and ẏ = −u. That is Fuller's problem, because −u has the same bounds as u.",
      },
      Math.max(position, asMinus),
    ),
    misprint(
      {
        id: 'z4-rate',
        where: 'Appendix D',
        claim: 'The leading term of ż₄, where z₄ = −y and ẏ ≈ u',
        printed: 'u',
        meant: '−u',
      },
      asPlus,
      asMinus,
    ),
  ];
}

/** Proposition 1 is in (x₁, x₂), and Theorem 1 in (x, y) = (x₁, −x₂), which swaps λ₀ with λ₁. */
function branches({ delta, limit }: PaperCase): ClaimRow[] {
  const [below, above] = limit.map(lambda);
  const pair = (zero: number, one: number): string => `λ₀(0) = ${digits(zero, 6)}, λ₁(0) = ${digits(one, 6)}`;
  const positiveFirst = (zero: number, one: number): boolean =>
    isClose(zero, delta * RADICAL) && isClose(-one, zero);
  const [under, over] = [-NEAR, NEAR].map((x2) => solveOptimal({ delta, initial: [0, x2, 1] }).firstControl);
  const perturbed = lambda(paperCase(delta + 1).limit[1]);
  return [
    statement(
      {
        id: 'proposition-signs',
        where: 'Proposition 1',
        claim:
          'The coefficients of the switching curve, which is x₁ = λ₀x₂² for x₂ < 0 and x₁ = λ₁x₂² for x₂ > 0',
        printed: 'λ₀(0) = −λ₁(0) = Δξ',
        note: 'It is λ₁(0) = −λ₀(0) = Δξ, as in the text above the proposition.',
      },
      pair(below, above),
      positiveFirst(below, above),
      positiveFirst(above, below),
    ),
    statement(
      {
        id: 'proposition-control',
        where: 'Proposition 1',
        claim: 'The control on either side of the switching curve',
        printed: '−1 below, +1 above',
      },
      `${signed(under)} below, ${signed(over)} above`,
      under === -1 && over === 1,
    ),
    statement(
      {
        id: 'theorem-synthesis',
        where: 'Appendix D',
        claim: "Theorem 1's curve and control, in (x, y) = (x₁, −x₂)",
        printed: 'λ₀(0) = −λ₁(0) = ξΔ; −1 above, +1 below',
      },
      `${pair(above, below)}; ${signed(under)} above, ${signed(over)} below`,
      positiveFirst(above, below) && under === -1 && over === 1,
    ),
    statement(
      {
        id: 'proof-signs',
        where: 'Appendix D',
        claim:
          "The signs of the switching curve's coefficients, x = λ₀y² for y < 0 and x = λ₁y² for y > 0, in the proof of Theorem 1",
        printed: 'λ₀(0) < 0 < λ₁(0)',
        note: 'The theorem has the right signs, and so has the proof a few lines later.',
      },
      pair(above, below),
      above < 0 && below > 0,
      below < 0 && above > 0,
    ),
    statement(
      {
        id: 'smallness',
        where: 'Appendix D',
        claim:
          "How small the perturbations φˣ of ẋ and φʸ of ẏ must be, at the scale κ, to keep the switching curve's coefficient λ₀(0) = ξΔ",
        printed: 'φˣ = O(κ), φʸ = O(κ²)',
        note: 'The exponents are swapped: as printed they admit φ₁ˣ = y, which adds 1 to Δ. The proof uses the right ones, in its condition on f₃ and f₄. The quantum system has φˣ = 0 and φʸ = O(κ²), and so meets both forms.',
      },
      `with φ₁ˣ = y, λ₀(0) = ${digits(perturbed, 6)}, against ξΔ = ${digits(delta * RADICAL, 6)}`,
      isClose(perturbed, delta * RADICAL),
      isClose(above, delta * RADICAL),
    ),
  ];
}

export const fullerClaims = (paper: PaperCase): ClaimRow[] =>
  [approximation, constants, appendixB, branches].flatMap((check) => check(paper));
