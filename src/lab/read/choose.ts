// From a file's series to the rows of its pulse: checks those that are used, and says what is not.
import { checkMarks } from '../../base/table/marks.ts';
import { excerpt, fault } from '../../base/input/text.ts';
import { last } from '../../base/sequence.ts';
import { isComplex, isMissing } from '../../base/table/cells.ts';
import { unitOf } from './names.ts';
import { nameOf, type ReadOptions } from './options.ts';
import { announces, rolesOf } from './roles.ts';
import type { Rows } from './rows.ts';
import { isSameTime } from './samples.ts';
import { countsUp, increases, label, labels, rises, type Found, type Series } from './series.ts';
import { unstack } from './stacked.ts';

const NAME_THEM = 'name the columns "time" and "control" in a header';

function checkCells(series: readonly Series[]): void {
  const faults = series.flatMap((one) => (one.bad ? [{ ...one.bad, place: label(one) }] : []));
  const bad = faults.sort((a, b) => (a.line ?? a.index) - (b.line ?? b.index)).at(0);
  if (!bad) return;
  if (bad.text === '') fault(`a cell is missing: ${bad.place} is empty`, bad.line);
  const cause = isComplex(bad.text)
    ? 'has an imaginary part, and the model is real'
    : 'is not a finite number';
  const place = bad.line === undefined ? `at index ${bad.index} of ${bad.place}` : `in ${bad.place}`;
  fault(`${excerpt(bad.text)} ${place} ${cause}`, bad.line);
}

/** Beside N + 1 times, a table has to fill the place of the last control with something. */
function withoutFiller(series: Series): Series {
  const { bad, values } = series;
  const isFilled = bad && bad.index > 0 && bad.index === values.length - 1 && isMissing(bad.text);
  return isFilled ? { ...series, values: values.slice(0, -1), bad: undefined } : series;
}

/** Where no series has a name, their shapes show which may be the time or the control. */
function unnamed(series: readonly Series[], options: ReadOptions, warnings: string[]): readonly Series[] {
  checkCells(series.map((one, k) => (k > 0 ? withoutFiller(one) : one)));
  const [first, second, third] = series;
  if (series.length === 1 && first.lineOf?.(0) !== first.lineOf?.(1))
    return unstack(first, options, warnings);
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

/** What the names say, and the reading does not heed. `asked` are the names of the system's own controls. */
function unheeded(used: readonly Series[], unused: readonly Series[], asked: readonly string[]): string[] {
  const units = used.flatMap(({ name }) => unitOf(name) ?? []);
  const warnings = [...used, ...unused]
    .filter((one) => announces(one, 'physics') && !asked.includes(one.name ?? ''))
    .map(
      (one) =>
        `${label(one)} ${used.includes(one) ? 'is not read as what it names' : 'is not used'}, though it may ` +
        'change the physics: the model has real controls, and a Δ that is constant',
    );
  const drives = asked.length > 0 ? [] : unused.filter((one) => announces(one, 'drive'));
  if (drives.length > 0)
    warnings.push(
      `only one control is judged, without ${labels(drives)}; several need a system that names them`,
    );
  if (units.length === 0) return warnings;
  return [
    ...warnings,
    `the header's units, ${units.map(excerpt).join(' and ')}, are not converted: the control, Δ and the bound ` +
      'must be angular frequencies, 2π times those in Hz, in the inverse of the unit of time',
  ];
}

/** Without a name to tell them apart, a control that rises could be the time. */
function checkDistinct(time: Series, control: Series, { warnings, line }: Found): void {
  const { values } = control;
  const bothRise = increases(values) || (rises(values) && !increases(time.values));
  if (!bothRise || values.length < 2 || announces(control, 'control')) return;
  if (time.name !== undefined)
    fault(`both columns increase, so either could be the time; ${NAME_THEM}`, line);
  warnings.push(`both columns increase, and the first is taken as the time; to be sure, ${NAME_THEM}`);
}

/** The rows of each control that `names` asks for, or else of the only one. They share their times and warnings. */
export function rowsOf(found: Found, options: ReadOptions, names: readonly string[]): Rows[] {
  const { series, line, gap, warnings } = found;
  const isUnnamed = series.every(({ name }) => name === undefined) && names.length < 2;
  const chosen = rolesOf(isUnnamed ? unnamed(series, options, warnings) : series, names, warnings, line);
  const mayEndEarly = chosen.time && !announces(chosen.time, 'duration');
  const controls = mayEndEarly ? chosen.controls.map(withoutFiller) : chosen.controls;
  const mayUseDurations =
    controls.every((one) => chosen.controls.includes(one)) &&
    (options.samples ?? 'durations') === 'durations';
  const time = (chosen.time && mayUseDurations && durationsBeside(chosen.time, series)) || chosen.time;
  const used = time ? [time, ...controls] : controls;
  checkCells(used);

  const unused =
    series.length > 1 ? series.filter((one) => one !== time && !chosen.controls.includes(one)) : [];
  warnings.push(...checkMarks(used), ...unheeded(used, unused, names));
  const rest = [
    `the control${controls.length > 1 ? 's' : ''} in ${labels(controls)}`,
    ...(unused.length > 0 ? [`not used: ${labels(unused)}`] : []),
    ...(found.notes ?? []),
    ...(used.some(({ comma }) => comma) ? ['commas are decimal marks'] : []),
  ].join('; ');
  if (!time) {
    if (gap) warnings.push(`line ${gap} is blank, and is not counted as a step`);
    return controls.map(({ values }) => ({ format: `${found.format} with ${rest}`, values, warnings }));
  }

  if (time !== chosen.time && options.samples === undefined) {
    warnings.push(
      `${label(time)} gives the last row a step too, so there are ${time.values.length}; if that row only marks ` +
        `the end of ${time.values.length - 1} steps, give ${nameOf(options, 'samples')} edges`,
    );
  }
  const [times, isDurations] = [time.values, announces(time, 'duration')];
  const sure = isDurations || announces(time, 'time');
  return controls.map((control) => {
    const { values } = control;
    if (times.length !== values.length && (isDurations || times.length !== values.length + 1))
      fault(`${label(time)} has ${times.length} values, but ${label(control)} has ${values.length}`, line);
    if (!sure && controls.length === 1) checkDistinct(time, control, found);
    return {
      format: `${found.format} with the ${isDurations ? 'durations' : 'time'} in ${label(time)} and ${rest}`,
      times,
      values,
      starts: time === chosen.time ? undefined : chosen.time?.values,
      samples: isDurations ? 'durations' : found.samples,
      lineOf: time.lineOf,
      doubt: sure ? '' : `; if ${label(time)} is not the time, ${NAME_THEM}`,
      warnings,
    };
  });
}
