// The paper's numbers and checkable statements, each beside what we compute. Always for the paper's own case.
import type { About, Stage } from '../src/pipeline/script.ts';
import { paperCase } from './claims/case.ts';
import { conclusionClaims } from './claims/conclusion.ts';
import { formulaClaims } from './claims/formulas.ts';
import { fullerClaims } from './claims/fuller-limit.ts';
import { numericalClaims } from './claims/numerical.ts';
import { synthesisClaims } from './claims/synthesis.ts';
import { UNCHECKED } from './claims/unchecked.ts';
import { PLACES } from './claims/verdict.ts';
import type { ClaimRow } from './tables.ts';

export const about: About = {
  claims: {
    description:
      "The paper's numbers and checkable statements beside our results. The table is always for the paper's own case, " +
      "delta = 10 from (0,1,0), whatever the run's parameters; a row that uses another case names it. " +
      "A formula's residual is its largest error along the computed extremal, over the size of its left side.",
    columns: {
      id: 'A stable name for the claim',
      where: 'Where it stands in the paper',
      claim: 'What it is about',
      printed: 'What the paper prints or states',
      computed: 'What we compute; empty if not checked',
      verdict: "agrees, agrees in part (in the paper's cases, but not in all), disagrees or not checked",
      note: 'A correction, or how the value was computed',
      difference:
        'Where it disagrees: slip (of sign or typing; the corrected form holds) or result (we compute something else)',
    },
  },
};

const claims: Stage<object, object, { claims: ClaimRow[] }> = () => {
  const paper = paperCase();
  const rows = [formulaClaims, fullerClaims, synthesisClaims, numericalClaims, conclusionClaims].flatMap(
    (check) => check(paper),
  );
  const place = ({ where }: ClaimRow): number => PLACES.findIndex((name) => name === where);
  return { claims: [...rows, ...UNCHECKED].sort((a, b) => place(a) - place(b)) };
};

export default claims;
