// The entry of the pipeline's threads. The pipeline knows no physics, so it is told here how to read a system file.
import { systemIn } from '../../control/system-file.ts';
import { serve } from '../../pipeline/workers/worker.ts';

serve(systemIn);
