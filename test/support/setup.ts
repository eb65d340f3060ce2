import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

export default function setUp(project) {
  const folder = mkdtempSync(join(tmpdir(), 'chatter-shared-'));
  project.provide('sharedRun', folder);
  return () => rmSync(folder, { recursive: true });
}
