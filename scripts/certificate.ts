// An interval that is proved to hold the least cost (docs/reference/optimality.md).
import type { Certificate } from '../src/paper/certificate/certificate.ts';
import { messageOf } from '../src/base/input/error.ts';
import { checkDelta, checkState, type Problem } from '../src/paper/model/problem.ts';
import { percentDone } from '../src/pipeline/progress.ts';
import type { About, Checks, Stage } from '../src/pipeline/script.ts';
import { certifyFrom, textOf } from '../src/lab/pulse/certify.ts';

export const checks: Checks<Problem> = { delta: checkDelta, initial: checkState };

export const about: About = {
  certificate: {
    description:
      'Proved bounds on the least cost over all controls, as decimal strings rounded outward, with the digits that ' +
      'they share. They are for exactly the decimals given. The notes say why a bound is weak or missing.',
  },
};

/** It takes the start as written, to normalise it exactly. It never fails: a run needs no certificate for its figures. */
const certificate: Stage<Problem, object, { certificate: Certificate }> = ({ params }) => {
  try {
    return { certificate: certifyFrom(params, undefined, percentDone('certificate')) };
  } catch (error) {
    const statement = textOf({ ...params, bound: 1 });
    const notes = [`There is no certificate: ${messageOf(error)}.`];
    return { certificate: { ...statement, lower: '0', upper: null, width: null, digits: null, notes } };
  }
};

export default certificate;
