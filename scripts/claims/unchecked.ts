// Statements that no computation of ours tests.
import { notChecked, type Claim } from './verdict.ts';

const PROOF = 'A matter of proof.';
const JUDGEMENT = 'A judgement, not a number.';

const CLAIMS: Claim[] = [
  {
    id: 'existence',
    where: 'Section 2',
    claim: 'An optimum with a finite final time',
    printed: 'exists',
    note: `${PROOF} From (0, 1, 0) we find one: see the Conclusion's row on chattering.`,
  },
  {
    id: 'singular-locus',
    where: 'Section 3',
    claim: 'Singular arcs',
    printed: 'lie on the equator or stay at |3⟩',
    note: `${PROOF} Those that we find lie on the equator.`,
  },
  {
    id: 'abnormal',
    where: 'Section 3',
    claim: 'Optimal abnormal extremals into the target',
    printed: 'none',
    note: `${PROOF} We compute only normal extremals.`,
  },
  {
    id: 'infinitely-many',
    where: 'Proposition 1',
    claim: 'The switchings of every optimum from near |3⟩',
    printed: 'infinitely many',
    note: `${PROOF} Those that we compute are in geometric progression.`,
  },
  {
    id: 'erratic',
    where: 'Section 4',
    claim: 'The direct control at N = 400',
    printed: 'looks erratic',
    note: `${JUDGEMENT} Ours looks orderly, and we do not know why they differ. See Figure 5.`,
  },
  {
    id: 'small-n',
    where: 'Section 4',
    claim: 'The efficiency at small N',
    printed: 'reasonable',
    note: `${JUDGEMENT} See Figure 9.`,
  },
  {
    id: 'commutator-conditions',
    where: 'Conclusion',
    claim: 'Conditions on the commutators of the Hamiltonians',
    printed:
      'suffice for chattering solutions, more often as the dimension grows, but not for their optimality',
    note: `${PROOF} The paper cites Kupka, and Zelikin and Borisov.`,
  },
  {
    id: 'projection',
    where: 'Appendix B',
    claim: "The quantum and Fuller's trajectories near the target",
    printed: 'very close',
    note: `${JUDGEMENT} See Figure 8.`,
  },
  {
    id: 'theorem-proof',
    where: 'Appendix D',
    claim: 'Existence and uniqueness in Theorem 1, with the manifold and the rank condition of its proof',
    printed: 'hold near the origin',
    note: PROOF,
  },
];

export const UNCHECKED = CLAIMS.map(notChecked);
