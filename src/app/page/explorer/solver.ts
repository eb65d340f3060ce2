// The entry of the page's workers.
import type { Print } from '../../../figure/charts/theme.ts';
import { messageOf } from '../../../base/input/error.ts';
import { JOBS, type JobName } from './jobs.ts';

self.onmessage = async ({ data }: MessageEvent<{ name: JobName; request: never; print: Print }>) => {
  try {
    self.postMessage({ result: await JOBS[data.name](data.request, data.print) });
  } catch (error) {
    self.postMessage({ problem: messageOf(error) });
  }
};
