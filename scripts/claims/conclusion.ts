// The claims of the paper's Conclusion.
import { solveSystem } from '../../src/lab/design/exact.ts';
import { systemOf } from '../../src/paper/chain/guess.ts';
import type { ClaimRow } from '../tables.ts';
import type { PaperCase } from './case.ts';
import { oscillations } from './direct-control.ts';
import { digits, isClose, statement } from './verdict.ts';

/** The arcs after Fuller's limit is reached whose ratios are compared. They are all far from the seed. */
const ARCS = 4;

function chattering({ solution, corners, limit }: PaperCase): ClaimRow {
  const arcs = corners.slice(corners.indexOf(limit[0])).slice(0, ARCS + 1);
  const ratios = arcs.slice(1).map(({ duration }, n) => arcs[n].duration / duration);
  return statement(
    {
      id: 'chattering',
      where: 'Conclusion',
      claim: 'Chattering in quantum optimal control',
      printed: 'can appear, and here the chattering trajectories are optimal',
      note: 'By the theorem of docs/reference/optimality.md, an extremal that meets its conditions is the optimum over all controls.',
    },
    `the arcs shrink by a factor of ${digits(ratios[0], 6)}; the extremal ${solution.guaranteed ? 'meets' : 'does not meet'} the conditions`,
    solution.guaranteed && ratios.every((ratio) => ratio > 1 && isClose(ratio, ratios[0])),
  );
}

function furtherExamples(): ClaimRow {
  const chain = { couplings: [3, 4], decay: 0, start: [0, 0, 1, 0] };
  const { switchings, ratio, guaranteed } = solveSystem(systemOf(chain));
  const [before, end] = switchings.slice(-2);
  const measured = before.timeToGo / end.timeToGo;
  return statement(
    {
      id: 'further-examples',
      where: 'Conclusion',
      claim: 'Chattering in many further examples, above all of higher dimension',
      printed: 'is expected',
      note: `For a chain of 4 levels with the couplings ${chain.couplings.join(' and ')}, from level 3. The theorem of docs/reference/optimality.md covers any chain, and extra-chains shows more.`,
    },
    `the arcs shrink by a factor of ${digits(measured, 6)}; the extremal ${guaranteed ? 'meets' : 'does not meet'} the conditions for an optimum`,
    guaranteed && isClose(measured, ratio),
  );
}

export const conclusionClaims = (paper: PaperCase): ClaimRow[] => [
  chattering(paper),
  oscillations(paper),
  furtherExamples(),
];
