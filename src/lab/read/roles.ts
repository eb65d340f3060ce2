// Decides which of a file's series are the time and the controls, or refuses to guess.
import { excerpt, fault } from '../../base/input/text.ts';
import { likenessOf, roleOf, type Role } from './names.ts';
import { increases, labels, type Series } from './series.ts';

export interface Roles {
  time?: Series;
  controls: Series[];
}

export const announces = ({ name }: Series, role: Role): boolean => roleOf(name) === role;

export const isIndex = (series: Series): boolean =>
  announces(series, 'index') && series.whole === series.values.length && increases(series.values);

/** Of "u" and "u_MHz" the first is meant: an exact name beats one that only resembles it. */
function bestNamed(series: readonly Series[], warnings: string[]): Series[] {
  const likeness = Math.max(...series.map(({ name }) => likenessOf(name)));
  const best = series.filter(({ name }) => likenessOf(name) === likeness);
  const others = series.filter((one) => !best.includes(one));
  if (others.length > 0)
    warnings.push(`${labels(best)} is read, and not ${labels(others)}, for its plainer name`);
  return best;
}

/** The series under these names. A file without any names must have them in this order, after the time. */
function calledBy(
  names: readonly string[],
  series: readonly Series[],
  warnings: string[],
  line?: number,
): Series[] {
  const wanted = names.map(excerpt).join(', ');
  if (series.every(({ name }) => name === undefined)) {
    if (series.length !== names.length + 1)
      fault(
        `without a header there must be ${names.length + 1} columns, for the time and ${wanted}, but there are ${series.length}`,
        line,
      );
    warnings.push(`the columns have no names, and are taken as the time and ${wanted}, in this order`);
    return series.slice(1);
  }
  return names.map((name) => {
    const found = series.filter((one) => one.name === name);
    if (found.length > 1) fault(`two columns are called ${excerpt(name)}`, line);
    return (
      found.at(0) ??
      fault(`there is no column for the control ${excerpt(name)}, only ${labels(series)}`, line)
    );
  });
}

/** `names` are those of a system's controls. A single control need not go by its name. */
export function rolesOf(
  all: readonly Series[],
  names: readonly string[],
  warnings: string[],
  line?: number,
): Roles {
  const isByName = names.length > 1 || all.some(({ name }) => name !== undefined && name === names[0]);
  const asked = isByName ? calledBy(names, all, warnings, line) : [];
  const series = all.filter((one) => !asked.includes(one) && (all.length === 1 || !isIndex(one)));
  const [stated, durations, named] = (['time', 'duration', 'control'] as const).map((role) =>
    series.filter((one) => announces(one, role)),
  );
  const times = bestNamed(stated.length > 0 ? stated : durations, warnings);
  if (times.length > 1) fault(`several columns could be the time: ${labels(times)}`, line);
  const others = series.filter((one) => ![...stated, ...durations, ...named].includes(one));
  const known = isByName ? asked : bestNamed(named, warnings);
  const time = times.at(0) ?? (known.length + others.length > 1 ? others.shift() : undefined);

  const controls = known.length > 0 ? known : others;
  if (controls.length === 0) fault('there is no column for the control', line);
  if (controls.length > 1 && !isByName) {
    fault(
      `several columns could be the control: ${labels(controls)}; keep one, name only one "control", ` +
        'or give a system that has several controls',
      line,
    );
  }
  if (time && times.length === 0 && known.length > 0 && others.length > 0)
    fault(`several columns could be the time: ${labels([time, ...others])}; name one "time"`, line);
  return { time, controls };
}
