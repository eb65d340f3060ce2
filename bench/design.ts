// Designs for other systems and for hardware: against Ipopt, and their growth with the steps.
import { designPulse, type DesignCase } from '../src/lab/design/design.ts';
import { inFreshProcess, growthRow } from './growth.ts';
import { meanRows, raceRows, type Race } from './race.ts';
import { ipoptToMinimum, reaches, referencesIn, type Reference } from './reference.ts';
import { warmMedian, type Row } from './row.ts';

const LEAST = { oneControl: { each: 5, mean: 20 }, hardware: 1, severalControls: { each: 2, mean: 10 } };
/** One for each kernel's kind of work: bang arcs, a singular arc, a steep cascade, a long free control, and a filter. */
const GROWING = ['paper', 'both-lossy', 'chain-4', 'detuned', 'rise'];

/** One-sided bounds, and an I/Q drive. */
const GROWING_CONTROLS = ['stirap', 'iq-detuned'];
/** These meet ever more minima on finer steps, and would take too long on 100,000. */
const RUGGED = ['transmon', 'bell'];

const hasHardware = ({ case: { riseTime, driftError, controlError } }: Reference): boolean =>
  Boolean(riseTime ?? driftError ?? controlError);

const againstIpopt = (label: string, references: Reference[], folder: string): Race[] =>
  references.map((reference) => ({
    name: `${label}, ${reference.name}`,
    theirs: ipoptToMinimum(reference, folder),
    ours: warmMedian(() => designPulse(reference.case)),
    isRight: reaches(reference),
  }));

const IPOPT = 'Ipopt, to its minimum';

/** Linear memory grows by as much for the second 200,000 steps as for the first; a square would by three times that. */
function memory(label: string, given: DesignCase): Row {
  const [none, one, two] = [1000, 201_000, 401_000].map(
    (steps) => inFreshProcess('designPulse', { ...given, steps }).megabytes,
  );
  return {
    name: `${label}, memory for each 200,000 steps`,
    measured: `${(one - none).toFixed(0)} MB, then ${(two - one).toFixed(0)} MB`,
    target: 'linear: the second at most twice the first',
    met: two - one <= 2 * (one - none),
  };
}

export function benchDesign(folder: string): Row[] {
  const cases = referencesIn('systems');
  const ideal = againstIpopt(
    'Design',
    cases.filter((one) => !hasHardware(one)),
    folder,
  );
  const growing = cases.filter(({ name }) => GROWING.includes(name));
  return [
    ...raceRows(ideal, IPOPT, LEAST.oneControl.each),
    ...meanRows('Design without hardware', ideal, LEAST.oneControl.mean),
    ...raceRows(againstIpopt('Design', cases.filter(hasHardware), folder), IPOPT, LEAST.hardware),
    ...growing.map(({ name, case: given }) =>
      growthRow(`Design, ${name}`, (steps) => designPulse({ ...given, steps })),
    ),
    memory('Design', growing[GROWING.indexOf('detuned')].case),
  ];
}

export function benchControls(folder: string): Row[] {
  const cases = referencesIn('controls').filter((one) => 'objective' in one && 'controls' in one.case.system);
  const growing = cases.filter(({ name }) => GROWING_CONTROLS.includes(name));
  const races = againstIpopt('Controls', cases, folder);
  return [
    ...raceRows(races, IPOPT, LEAST.severalControls.each),
    ...meanRows('Controls', races, LEAST.severalControls.mean),
    ...growing.map(({ name, case: given }) =>
      growthRow(`Controls, ${name}`, (steps) => designPulse({ ...given, steps })),
    ),
    ...cases
      .filter(({ name }) => RUGGED.includes(name))
      .map(({ name, case: given }) =>
        growthRow(`Controls, ${name}`, (steps) => designPulse({ ...given, steps }), 1000),
      ),
    memory('Controls', growing[0].case),
  ];
}
