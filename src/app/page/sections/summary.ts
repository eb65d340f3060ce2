// The numbers of this run's case.
import type { Certificate } from '../../../paper/certificate/certificate.ts';
import { html, type Html } from '../../../base/html.ts';
import type { Outputs } from '../outputs.ts';
import { prose } from '../prose.ts';
import {
  caseOf,
  digits,
  factList,
  hint,
  isAtTarget,
  noteList,
  structureOf,
  switchingTable,
  type Solved,
} from '../solution.ts';

function thisRun(solution: Solved): string {
  const opening = `In this run, for ${caseOf(solution)},`;
  if (isAtTarget(solution))
    return `${opening} the atom starts at the target, so there is nothing to control.`;
  const control = solution.guaranteed ? 'the optimal control' : 'the best control found';
  return solution.singular
    ? `${opening} ${control} is off for a while, on a singular arc along the equator, before it chatters.`
    : `${opening} ${control} is at full strength throughout.`;
}

function proof(certificate: Certificate | undefined): Html {
  if (!certificate) return html`<p>No stage of this pipeline certifies the cost.</p>`;
  const { lower, upper, digits: shared, notes } = certificate;
  if (lower === upper) return html`<p><b>Certified least cost: ${lower}</b></p>`;
  const bounds =
    upper === null
      ? Number(lower) > 0 && `It is proved that no control costs less than ${lower}.`
      : `It is proved that the least cost over all controls lies between ${lower} and ${upper}.`;
  return html`<p>${shared ? html`<b>Certified least cost: ${shared}…</b>` : 'No digits of the cost are certified.'} ${bounds}</p>
    ${noteList(notes)}`;
}

const MEANINGS = {
  cost: 'The population of |1⟩, added up over time: ∫x₁² dt.',
  finalTime: 'When the atom arrives at the target |3⟩.',
  alpha: 'Near the end, each stretch of the control is this many times shorter than the one before.',
  xi: "In Fuller's problem, a cart at the position x with the velocity y reverses its force when x = −ξy|y|.",
};

const STRUCTURE =
  'A switching is a jump of the control. Between two switchings the best control is at full strength, unless it is ' +
  'on a singular arc: there it is off, and the coupling Δ alone carries the state along the equator x₃ = 0.';

export function headlines(solution: Solved, outputs: Outputs): Html {
  const fuller = outputs.value('data/fuller.json') as { xi: number; alpha: number } | undefined;
  const certificate = outputs.value('data/certificate.json') as Certificate | undefined;
  const numbers: [name: string, value: number | undefined, meaning: string][] = [
    [solution.guaranteed ? 'Least cost' : 'Best cost found', solution.cost, MEANINGS.cost],
    ['Final time t_f', solution.finalTime, MEANINGS.finalTime],
    ["Fuller's ratio α", fuller?.alpha, MEANINGS.alpha],
    ["Fuller's coefficient ξ", fuller?.xi, MEANINGS.xi],
  ];
  return html`<section id="numbers">
    <h2>The numbers</h2>
    <p>${prose(thisRun(solution))}</p>
    ${noteList(solution.notes)}
    <dl class="headlines">
      ${numbers.map(
        ([name, value, meaning]) =>
          value !== undefined &&
          html`<div><dt>${prose(name)}</dt><dd>${digits(value)}${hint(meaning)}</dd></div>`,
      )}
    </dl>
    ${proof(certificate)}
    <p>${prose(STRUCTURE)}</p>
    ${factList(structureOf(solution))} ${switchingTable(solution)}
  </section>`;
}
