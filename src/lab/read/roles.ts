// Decides which of a file's series are the time and the controls, or refuses to guess.
import { excerpt, fault } from '../../base/input/text.ts';
import { last } from '../../base/sequence.ts';
import { isCalled, roleOf, unitOf, type Role } from './names.ts';
import type { ReadOptions } from './options.ts';
import { isSameTime } from './samples.ts';
import { countsUp, increases, label, labels, rises, type Found, type Series } from './series.ts';

interface Roles {
  time?: Series;
  controls: Series[];
}

export const NAME_THEM = 'name the columns "time" and "control" in a header';
/** Fewer values than these increase too often by chance. */
export const FEWEST_TIMES = 4;

export const announces = ({ name }: Series, role: Role): boolean => roleOf(name) === role;

const isIndex = (one: Series): boolean =>
  announces(one, 'index') && !one.point && !one.comma && increases(one.values);

/** Two vectors, one below the other, as from `save -ascii file t u`. A ramp or a hump is one curve. */
function unstacked(column: Series, options: ReadOptions, warnings: string[]): Series[] {
  const { values, lineOf } = column;
  const [count, half] = [values.length, Math.ceil(values.length / 2)];
  if (half < FEWEST_TIMES || !lineOf || lineOf(0) === lineOf(1) || column.bad) return [column];
  const part = (from: number, to: number): Series => ({
    ...column,
    place: `lines ${lineOf(from)} to ${lineOf(to - 1)}`,
    values: values.slice(from, to),
    lineOf: (index) => lineOf(from + index),
  });
  const halves = [
    [part(0, half), part(half, count)],
    [part(count - half, count), part(0, count - half)],
  ].find(([{ values: times }, { values: rest }]) => {
    const gap = Math.min(Math.abs(rest[0] - last(times)), Math.abs(last(rest) - times[0]));
    const isOneCurve =
      (increases(rest) || increases(rest.toReversed())) && gap * (half - 1) <= 2 * last(times);
    return times[0] === 0 && increases(times) && !isOneCurve;
  });
  if (!halves) return [column];
  const end = last(halves[0].values);
  const isStacked = isSameTime(end, options.finalTime ?? end);
  const reading = isStacked ? 'and is read so' : 'but these end at another time, so all of it is the control';
  warnings.push(
    `the column looks like two vectors stacked, with the times in ${halves[0].place}, ${reading}`,
  );
  return isStacked ? halves : [column];
}

/** Without names, the time comes first, after pandas' index if there is one. Controls alone need a final time. */
function byOrder(found: Found, options: ReadOptions, names: readonly string[]): Roles {
  const { series: all, warnings, line } = found;
  const series = all.length === 1 ? unstacked(all[0], options, warnings) : all;
  const [first, second, ...rest] = series;
  if (names.length > 1) {
    const isTimed = series.length !== names.length || rises(first.values);
    const order = [...(isTimed ? ['the time'] : []), ...names.map(excerpt)];
    if (series.length !== order.length)
      fault(`without a header there must be ${order.length} columns: ${order.join(', ')}`, line);
    warnings.push(`the columns have no names, and are taken as ${order.join(', ')}, in this order`);
    return isTimed ? { time: first, controls: series.slice(1) } : { controls: series };
  }
  if (rest.length === 1 && countsUp(first.values) && rises(second.values)) {
    warnings.push(`${label(first)} counts the values, so it is taken as an index and not as the time`);
    return { time: second, controls: rest };
  }
  return series.length === 1 ? { controls: series } : { time: first, controls: series.slice(1) };
}

/** Of "u" and "u_MHz" the first is meant: a name as it stands beats one with a unit. */
function plainest(series: Series[]): Series[] {
  const best = series.filter(({ name }) => unitOf(name) === undefined);
  return best.length > 0 ? best : series;
}

function called(name: string, { series, line }: Found): Series {
  const exact = series.filter((one) => one.name === name);
  const found = exact.length > 0 ? exact : series.filter((one) => isCalled(one.name, name));
  if (found.length > 1) fault(`two columns are called ${excerpt(name)}`, line);
  return (
    found.at(0) ?? fault(`there is no column for the control ${excerpt(name)}, only ${labels(series)}`, line)
  );
}

function byName(found: Found, names: readonly string[]): Roles {
  const { series: all, line } = found;
  const isAsked = names.length > 1 || names.some((name) => all.some((one) => isCalled(one.name, name)));
  const asked = isAsked ? names.map((name) => called(name, found)) : [];
  if (new Set(asked).size < asked.length)
    fault(`one column stands for two controls; write their names exactly`, line);
  const series = all.filter((one) => !asked.includes(one) && (all.length === 1 || !isIndex(one)));
  const [stated, durations, named] = (['time', 'duration', 'control'] as const).map((role) =>
    series.filter((one) => announces(one, role)),
  );
  const others = series.filter((one) => ![...stated, ...durations, ...named].includes(one));
  const known = isAsked ? asked : plainest(named);
  const times = plainest(stated.length > 0 ? stated : durations);
  if (times.length === 0)
    times.push(...others.splice(0, known.length > 0 ? Infinity : Number(others.length > 1)));
  if (times.length > 1)
    fault(`several columns could be the time: ${labels(times)}; name only one "time"`, line);
  if (known.length === 0 && others.every((one) => announces(one, 'physics')))
    fault(`no column is a control, only ${labels(all)}; name the real amplitude u "control"`, line);
  return { time: times.at(0), controls: known.length > 0 ? known : others };
}

/** `names` are those of a system's controls. A single control need not go by its name. */
export function rolesOf(found: Found, options: ReadOptions, names: readonly string[]): Roles {
  const isUnnamed = found.series.every(({ name }) => name === undefined);
  if (found.series.length === 0) fault('the file has no series of numbers');
  const roles = isUnnamed ? byOrder(found, options, names) : byName(found, names);
  if (roles.controls.length > Math.max(1, names.length)) {
    const remedy = 'keep one, name only one "control", or give a system that has several controls';
    fault(`several columns could be the control: ${labels(roles.controls)}; ${remedy}`, found.line);
  }
  return roles;
}
