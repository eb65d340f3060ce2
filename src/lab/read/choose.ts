// From a file's series to the rows of its pulse: checks those that are used, and says what is not.
import { excerpt, fault } from '../../base/input/text.ts';
import { last } from '../../base/sequence.ts';
import { checkMarks, isComplex, isMissing } from '../../base/table/cells.ts';
import { unitOf } from './names.ts';
import type { ReadOptions } from './options.ts';
import { FEWEST_TIMES, NAME_THEM, announces, rolesOf } from './roles.ts';
import { isSameTime } from './samples.ts';
import { countsUp, increases, label, labels, type Found, type Rows, type Series } from './series.ts';

function checkCells(series: readonly Series[]): void {
  const one = series.find(({ bad }) => bad);
  if (!one?.bad) return;
  const bad = { ...one.bad, place: label(one) };
  if (bad.text === '') fault(`a cell is missing: ${bad.place} is empty`, bad.line);
  const cause = isComplex(bad.text)
    ? 'has an imaginary part, and the model is real'
    : 'is not a finite number';
  const place = bad.line === undefined ? `at index ${bad.index} of ${bad.place}` : `in ${bad.place}`;
  const advice = bad.line && bad.index === 0 && !one.name ? '; if this is a title, put "#" before it' : '';
  fault(`${excerpt(bad.text)} ${place} ${cause}${advice}`, bad.line);
}

/** Beside N + 1 times, a table has to fill the place of the last control with something. */
function withoutFiller(series: Series): Series {
  const { bad, values } = series;
  const isFilled = bad && bad.index > 0 && bad.index === values.length - 1 && isMissing(bad.text);
  return isFilled ? { ...series, values: values.slice(0, -1), bad: undefined } : series;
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
function unheeded(used: readonly Series[], unused: readonly Series[]): string[] {
  const fields = labels(unused.filter((one) => announces(one, 'physics') || announces(one, 'drive')));
  const units = used.flatMap(({ name }) => unitOf(name) ?? []).map(excerpt);
  const rule = "the control, Δ and the bound must be angular frequencies in the inverse of the time's unit";
  return [
    fields && `${fields} is not used, though it may change the physics; a system can have more controls`,
    units.length > 0 ? `the header's units, ${units.join(' and ')}, are not converted: ${rule}` : '',
  ].filter(Boolean);
}

/** The rows of each control that `names` asks for, or else of the only one. They share their times and warnings. */
export function rowsOf(found: Found, options: ReadOptions, names: readonly string[]): Rows[] {
  const { series, line, warnings } = found;
  const chosen = rolesOf(found, options, names);
  const mayEndEarly = chosen.time && !announces(chosen.time, 'duration');
  const controls = mayEndEarly ? chosen.controls.map(withoutFiller) : chosen.controls;
  const mayUseDurations =
    controls.every((one) => chosen.controls.includes(one)) &&
    (options.samples ?? 'durations') === 'durations';
  const time = (chosen.time && mayUseDurations && durationsBeside(chosen.time, series)) || chosen.time;
  const used = time ? [time, ...controls] : controls;
  checkCells(used);

  const isUsed = (one: Series): boolean => one === time || chosen.controls.includes(one);
  const unused = series.length > 1 ? series.filter((one) => !isUsed(one)) : [];
  warnings.push(...checkMarks(used), ...unheeded(used, unused));
  const rest = [
    `the control${controls.length > 1 ? 's' : ''} in ${labels(controls)}`,
    ...(unused.length > 0 ? [`not used: ${labels(unused)}`] : []),
    ...(found.notes ?? []),
    ...(used.some(({ comma }) => comma) ? ['commas are decimal marks'] : []),
  ].join('; ');
  if (!time)
    return controls.map(({ values }) => ({ format: `${found.format} with ${rest}`, values, warnings }));

  const [times, isDurations] = [time.values, announces(time, 'duration')];
  const sure = isDurations || announces(time, 'time');
  if (!sure && times.length > FEWEST_TIMES && countsUp(times))
    warnings.push(`${label(time)} counts the rows, and is taken as the time; to be sure, ${NAME_THEM}`);
  return controls.map((control) => {
    const { values } = control;
    if (times.length !== values.length && (isDurations || times.length !== values.length + 1))
      fault(`${label(time)} has ${times.length} values, but ${label(control)} has ${values.length}`, line);
    if (!sure && values.length > 1 && increases(values) && !announces(control, 'control') && names.length < 2)
      warnings.push(`both columns increase, and the first is taken as the time; to be sure, ${NAME_THEM}`);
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
