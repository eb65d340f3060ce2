// A pulse that was designed for a system other than the paper's records it in one comment, as JSON.
import { linesOf } from '../../base/input/text.ts';

export interface RecordedSystem {
  /** Undefined if the comment is no longer JSON, as after a spreadsheet has cut it into cells. */
  value: unknown;
  line?: number;
}

const RECORD = /^["\s]*# system = (\{"{1,3}\w+"{1,3}:.*)/;

export function recordedSystem(text: string): RecordedSystem | undefined {
  if (!text.includes('# system = {')) return undefined;
  for (const line of linesOf(text)) {
    const json = RECORD.exec(line.text)?.[1];
    if (!json?.includes('"drift"')) continue;
    try {
      return {
        value: JSON.parse(json.replace(/[\s",;]{0,1000}$/, '').replaceAll('""', '"')),
        line: line.number,
      };
    } catch {
      return { value: undefined, line: line.number };
    }
  }
  return undefined;
}
