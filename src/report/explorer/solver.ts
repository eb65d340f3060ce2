// The entry of the page's workers.
import { messageOf } from '../../input/error.ts';
import { JOBS, type JobName } from './jobs.ts';

self.onmessage = async ({ data: { name, request } }: MessageEvent<{ name: JobName; request: never }>) => {
  try {
    self.postMessage({ result: await JOBS[name](request) });
  } catch (error) {
    self.postMessage({ problem: messageOf(error) });
  }
};
