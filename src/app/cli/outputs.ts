// For the commands that read outputs without making them.
import { statOf } from '../../pipeline/files.ts';
import { PIPELINE_FILE, type ProjectOptions } from './project.ts';

/** Where in the cache `diff` keeps its page. */
export const DIFF_PAGE = 'diff.html';

/** Without a pipeline of the user's, the outputs may be anyone's, and the packaged one cannot call them stale. */
export const hasPipeline = ({ file }: ProjectOptions): boolean =>
  file !== undefined || statOf(PIPELINE_FILE, 'link') !== undefined;
