// Compares a fresh computation with the files on disk.
import { join } from 'node:path';
import { globSync } from 'tinyglobby';
import { MANIFEST } from '../artifact.ts';
import { fileOf, type Computation } from '../compute/compute.ts';
import { isUnfinished, readIfPresent } from '../files.ts';
import { formatManifest } from '../publish/describe.ts';
import { leftOvers } from '../publish/publish.ts';
import { FOLDERS, captions } from './changes.ts';
import { NUMBER, compareData, describeField } from './compare.ts';
import { comparePictures, isPng } from './pictures.ts';

export interface Mismatch {
  file: string;
  /** Whether another platform's rounding could explain it. */
  withinTolerance: boolean;
  details: string[];
}

/** Coordinates are rounded to 0.01 pt, so one can tip over by that much. */
const LAST_PLACE = 0.0101;

/** Whether two of our SVGs differ only so. The numbers in their labels must be the same. */
function isSameDrawing(...svgs: [string, string]): boolean {
  const words = svgs.map((svg) => svg.replace(NUMBER, '0') + svg.replace(/<[^>]*>/g, ''));
  const [old, current] = svgs.map((svg) => Array.from(svg.match(NUMBER) ?? [], Number));
  return words[0] === words[1] && !old.some((number, i) => Math.abs(number - current[i]) > LAST_PLACE);
}

export async function verify(
  computation: Computation,
): Promise<{ count: number; mismatches: Mismatch[]; strangers: string[] }> {
  const { plan, files, notes, sources } = computation;
  const mismatches = new Map<string, Mismatch>();
  const onDisk = new Map(files);

  async function judge(file: string, found: Buffer, fresh: Uint8Array): Promise<[boolean, ...string[]]> {
    if (file === MANIFEST) {
      const fits = found.toString() === formatManifest({ plan, files: onDisk, notes, sources });
      return [fits, fits ? 'it has the hashes of the files on disk' : 'it does not describe this pipeline'];
    }
    const [, figure, format] = /^(.*)\.(vl\.json|svg|pdf)$/.exec(file) ?? [];
    const isDrawn = files.has(`${figure}.vl.json`) && files.has(`${figure}.svg`); // by us, and not by a command
    if (isDrawn && format === 'pdf') {
      // The PDF is a function of the SVG, and has offsets and fonts that no tolerance applies to.
      const follows = plan.ledger.owns(file) && mismatches.get(`${figure}.svg`)?.withinTolerance === true;
      return [follows, follows ? 'it follows its SVG' : 'its bytes differ'];
    }
    if (isPng(file)) {
      const { looksAlike, summary } = await comparePictures(found, fresh);
      return [looksAlike, summary];
    }
    if (isDrawn) {
      // The names of a spec's parts, and an SVG's lines, would tell a reader nothing.
      const after = Buffer.from(fresh);
      const isSame =
        format === 'svg'
          ? isSameDrawing(String(found), String(after))
          : compareData(file, found, after).isRounding;
      if (isSame) return [true, 'its numbers are rounded differently'];
      return [
        false,
        captions({ before: found, after }).length > 0 ? 'its caption differs' : 'the drawing differs',
      ];
    }
    const difference = compareData(file, found, fresh);
    return [difference.isRounding, ...difference.notes, ...difference.fields.map(describeField)];
  }

  const expected = new Map([...plan.graph.makers.keys()].map((file) => [file, files.get(file)?.bytes]));
  for (const [file, fresh] of expected.set(MANIFEST, Buffer.from(formatManifest(computation)))) {
    const found = readIfPresent(join(plan.out, file));
    if (!found || !fresh) mismatches.set(file, { file, withinTolerance: false, details: ['it is missing'] });
    else if (!found.equals(fresh)) {
      const [withinTolerance, ...details] = await judge(file, found, fresh);
      mismatches.set(file, { file, withinTolerance, details });
      onDisk.set(file, fileOf(found));
    }
  }
  for (const file of leftOvers(computation).removed) {
    mismatches.set(file, { file, withinTolerance: false, details: ['no stage makes it any more'] });
  }
  const isKnown = (file: string): boolean => expected.has(file) || mismatches.has(file) || sources.has(file);
  const inFolders = globSync(FOLDERS, { cwd: plan.out }).sort();
  const strangers = inFolders.filter((file) => !isKnown(file) && !isUnfinished(file));
  return { count: expected.size, mismatches: [...mismatches.values()], strangers };
}
