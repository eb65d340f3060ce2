// Decides which of a file's series are the time and the control, or refuses to guess.
import { checkMarks } from '../../base/input/marks.ts';
import { excerpt, fault } from '../../base/input/text.ts';
import { last } from '../../base/numerics/sequence.ts';
import { isComplex, isMissing } from './cells.ts';
import { roleOf, unitOf, type Role } from './names.ts';
import type { ReadOptions } from './options.ts';
import type { Rows } from './rows.ts';
import { isSameTime } from './samples.ts';
import { countsUp, increases, label, labels, rises, type Found, type Series } from './series.ts';
import { unstack } from './stacked.ts';

const NAME_THEM = 'name the columns "time" and "control" in a header';

const announces = ({ name }: Series, role: Role): boolean => roleOf(name) === role;

export const isIndex = (series: Series): boolean =>
  announces(series, 'index') && series.whole === series.values.length && increases(series.values);

function checkCells(series: readonly Series[]): void {
  const faults = series.flatMap((one) => (one.bad ? [{ ...one.bad, place: label(one) }] : []));
  const bad = faults.sort((a, b) => a.line - b.line).at(0);
  if (!bad) return;
  if (bad.text === '') fault(`a cell is missing: ${bad.place} is empty`, bad.line);
  const cause = isComplex(bad.text)
    ? 'has an imaginary part, and the model is real'
    : 'is not a finite number';
  fault(`${excerpt(bad.text)} in ${bad.place} ${cause}`, bad.line);
}

/** Beside N + 1 times, a table has to fill the place of the last control with something. */
function withoutFiller(series: Series): Series {
  const { bad, values } = series;
  const isFilled = bad && bad.index > 0 && bad.index === values.length - 1 && isMissing(bad.text);
  return isFilled ? { ...series, values: values.slice(0, -1), bad: undefined } : series;
}

/** The series that may be the time or the control. */
function candidates(series: readonly Series[], options: ReadOptions, warnings: string[]): readonly Series[] {
  if (series.some(({ name }) => name !== undefined))
    return series.length > 1 ? series.filter((one) => !isIndex(one)) : series;
  checkCells(series.map((one, k) => (k > 0 ? withoutFiller(one) : one)));
  const [first, second, third] = series;
  if (series.length === 1 && first.lineOf(0) !== first.lineOf(1)) return unstack(first, options, warnings);
  if (
    series.length === 3 &&
    countsUp(first.values) &&
    rises(second.values) &&
    !rises(withoutFiller(third).values)
  ) {
    warnings.push(`${label(first)} counts the values, so it is taken as an index and not as the time`);
    return [second, third];
  }
  return series;
}

function choose(series: readonly Series[], line?: number): { time?: Series; control: Series } {
  const [stated, durations, named] = (['time', 'duration', 'control'] as const).map((role) =>
    series.filter((one) => announces(one, role)),
  );
  const times = stated.length > 0 ? stated : durations;
  if (times.length > 1) fault(`several columns could be the time: ${labels(times)}`, line);
  const others = series.filter((one) => ![...stated, ...durations, ...named].includes(one));
  const time = times.at(0) ?? (named.length + others.length > 1 ? others.shift() : undefined);

  const controls = named.length > 0 ? named : others;
  if (controls.length === 0) fault('there is no column for the control', line);
  if (controls.length > 1) {
    fault(
      `several columns could be the control: ${labels(controls)}; keep one, or name only one "control"`,
      line,
    );
  }
  if (time && times.length === 0 && named.length > 0 && others.length > 0) {
    fault(`several columns could be the time: ${labels([time, ...others])}; name one "time"`, line);
  }
  return { time, control: controls[0] };
}

/** The lengths of the steps, if they stand beside the times at which these start. They alone give the last. */
function durationsBeside({ values: starts }: Series, series: readonly Series[]): Series | undefined {
  return series.find(
    (one) =>
      announces(one, 'duration') &&
      one.values.length === starts.length &&
      last(one.values) > 0 &&
      starts.every((start, k) => k === 0 || isSameTime(starts[k - 1] + one.values[k - 1], start)),
  );
}

/** What the names say, and the reading does not heed. */
function unheeded(used: readonly Series[], all: readonly Series[]): string[] {
  const units = used.flatMap(({ name }) => unitOf(name) ?? []);
  const warnings = all
    .filter((one) => announces(one, 'physics'))
    .map(
      (one) =>
        `${label(one)} ${used.includes(one) ? 'is not read as what it names' : 'is not used'}, though it may ` +
        'change the physics: the model has one real control, and a Δ that is constant',
    );
  if (units.length === 0) return warnings;
  return [
    ...warnings,
    `the header's units, ${units.map(excerpt).join(' and ')}, are not converted: the control, Δ and the bound ` +
      'must be angular frequencies, 2π times those in Hz, in the inverse of the unit of time',
  ];
}

export function rowsOf({ format, series, line, gap, samples, warnings }: Found, options: ReadOptions): Rows {
  const chosen = choose(candidates(series, options, warnings), line);
  const control =
    chosen.time && !announces(chosen.time, 'duration') ? withoutFiller(chosen.control) : chosen.control;
  const mayUseDurations = control === chosen.control && (options.samples ?? 'durations') === 'durations';
  const time = (chosen.time && mayUseDurations && durationsBeside(chosen.time, series)) || chosen.time;
  const used = time ? [time, control] : [control];
  checkCells(used);

  const unused = series.length > 1 ? series.filter((one) => one !== time && one !== chosen.control) : [];
  warnings.push(...checkMarks(used), ...unheeded(used, [...used, ...unused]));
  const rest = `the control in ${label(control)}${unused.length > 0 ? `; not used: ${labels(unused)}` : ''}`;
  const { values } = control;
  if (!time) {
    if (gap) warnings.push(`line ${gap} is blank, and is not counted as a step`);
    return { format: `${format} with ${rest}`, values, warnings };
  }

  const [times, isDurations] = [time.values, announces(time, 'duration')];
  if (times.length !== values.length && (isDurations || times.length !== values.length + 1))
    fault(`${label(time)} has ${times.length} values, but ${label(control)} has ${values.length}`, line);
  const sure = isDurations || announces(time, 'time');
  const bothRise = increases(values) || (rises(values) && !increases(times));
  if (!sure && !announces(control, 'control') && values.length > 1 && bothRise) {
    if (time.name !== undefined)
      fault(`both columns increase, so either could be the time; ${NAME_THEM}`, line);
    warnings.push(`both columns increase, and the first is taken as the time; to be sure, ${NAME_THEM}`);
  }
  return {
    format: `${format} with the ${isDurations ? 'durations' : 'time'} in ${label(time)} and ${rest}`,
    times,
    values,
    samples: isDurations ? 'durations' : samples,
    lineOf: time.lineOf,
    doubt: sure ? '' : `; if ${label(time)} is not the time, ${NAME_THEM}`,
    warnings,
  };
}
