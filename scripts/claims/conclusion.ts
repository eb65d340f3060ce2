// The claims of the paper's Conclusion that are about its own system.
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
      note: 'By the theorem of docs/optimality.md, an extremal that meets its conditions is the optimum over all controls.',
    },
    `the arcs shrink by a factor of ${digits(ratios[0], 6)}; the extremal ${solution.guaranteed ? 'meets' : 'does not meet'} the conditions`,
    solution.guaranteed && ratios.every((ratio) => ratio > 1 && isClose(ratio, ratios[0])),
  );
}

export const conclusionClaims = (paper: PaperCase): ClaimRow[] => [chattering(paper), oscillations(paper)];
