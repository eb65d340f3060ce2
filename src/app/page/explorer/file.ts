// The reader's pulse file, chosen or dropped.
import { messageOf } from '../../../base/input/error.ts';
import { checkSize, inFile } from '../../../base/input/text.ts';
import { element, input } from './dom.ts';

/** A copy of the file, or why there is none. A browser refuses to read a chosen file once it has changed on disk. */
export type Chosen = File | { problem: string };

async function copyOf(file: File): Promise<Chosen> {
  try {
    inFile(file.name, () => checkSize(file.size));
    return new File([await file.arrayBuffer()], file.name);
  } catch (error) {
    return { problem: messageOf(error) };
  }
}

export function onFile(take: (chosen: Chosen) => void): void {
  let latest: File | undefined;
  const choose = async (file: File): Promise<void> => {
    latest = file;
    const chosen = await copyOf(file);
    if (file === latest) take(chosen);
  };
  const field = input('file');
  field.addEventListener('change', () => {
    const file = field.files?.[0];
    field.value = ''; // or the same name, chosen again, would be no change
    if (file) void choose(file);
  });
  document.addEventListener('dragover', (event) => event.preventDefault());
  document.addEventListener('drop', (event) => {
    const file = event.dataTransfer?.files[0];
    if (!file) return;
    event.preventDefault();
    element('check').scrollIntoView();
    void choose(file);
  });
}
