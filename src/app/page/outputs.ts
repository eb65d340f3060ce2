// The outputs that the page shows. Each is checked against the data package as it is read.
import { decode } from '../../pipeline/codec/codec.ts';
import { listedFiles, readPinned, requireManifest, type Manifest } from '../../pipeline/manifest.ts';
import type { Citation } from '../../pipeline/citation.ts';
import { citeOutput } from '../../pipeline/review/cite.ts';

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

  citation(file: string): string {
    return citeOutput(this.manifest, file, this.credit);
  }

  /** Nothing if this pipeline does not make the file. */
  value(file: string): unknown {
    return this.has(file) ? decode(file, this.bytes(file), undefined, true) : undefined;
  }
}
