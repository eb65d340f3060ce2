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

/** Why a drop is not one file, if it is not. */
function faultOf({ files, items }: DataTransfer): string | undefined {
  if (files.length > 1) return `You dropped ${files.length} items. Drop one pulse file at a time.`;
  const isFolder = Array.from(items).some((item) => item.webkitGetAsEntry()?.isDirectory);
  return isFolder ? `${files[0].name} is a folder. Drop one pulse file from it.` : undefined;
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
    const dropped = event.dataTransfer;
    if (!dropped?.files.length) return;
    event.preventDefault();
    element('check').scrollIntoView();
    const problem = faultOf(dropped);
    if (!problem) return void choose(dropped.files[0]);
    latest = undefined;
    take({ problem });
  });
}
