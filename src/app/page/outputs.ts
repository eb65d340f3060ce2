// The outputs that the page shows. Each is checked against the data package as it is read.
import { decode } from '../../pipeline/codec/codec.ts';
import {
  lineageOf,
  listedFiles,
  makersIn,
  readPinned,
  requireManifest,
  type Manifest,
  type Provenance,
} from '../../pipeline/manifest.ts';
import type { Citation } from '../../pipeline/citation.ts';
import { citeOutput } from '../../pipeline/review/cite.ts';

/** Whether a stage runs a script or a command of the user's. */
export const isTheirs = ({ script }: Provenance): boolean => script === undefined;

/** The data package may end a description by naming its stage or its file. On the page, the heading tells as much. */
export const forReaders = (description: string): string =>
  description
    .replace(/(?: Here|,) (?:stage|file) = \S+\.$/, (said) => (said.startsWith(',') ? '.' : ''))
    .replace(/ Here delta = (?=\S+\.$)/, ' Here Δ = ');

export class Outputs {
  readonly manifest: Manifest;
  private readonly hashes: Map<string, string>;

  constructor(
    private readonly out: string,
    private readonly credit: Citation,
  ) {
    this.manifest = requireManifest(out);
    this.hashes = listedFiles(this.manifest);
  }

  has(file: string): boolean {
    return this.hashes.has(file);
  }

  bytes(file: string): Buffer {
    return readPinned(this.out, file, this.hashes.get(file));
  }

  /** The stages that an output rests on. Fuller's is left out, because his start is no state of the atom. */
  stagesOf(name: string): Provenance[] {
    return lineageOf(makersIn(this.manifest), name).filter(
      ({ script }) => !script?.endsWith('scripts/fuller'),
    );
  }

  /** Whether no stage that an output rests on has another value for one of these parameters. */
  agrees(name: string, wanted: object): boolean {
    return this.stagesOf(name).every(({ params }) =>
      Object.entries(wanted).every(
        ([key, value]) => JSON.stringify(params[key] ?? value) === JSON.stringify(value),
      ),
    );
  }

  citation(file: string): string {
    return citeOutput(this.manifest, file, this.credit);
  }

  /** Nothing if this pipeline does not make the file. */
  value(file: string): unknown {
    return this.has(file) ? decode(file, this.bytes(file), undefined, true) : undefined;
  }
}
