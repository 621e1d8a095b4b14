import type { FileFilter } from '@shared/api/bridge';
import type { Download, OpenedFile } from '@shared/api/define';
import { bridge, call } from './client';

/** Resolves to `null` if the user cancels. The main process parses what it holds. */
export function openFile(filter: FileFilter): Promise<OpenedFile | null> {
  return bridge().openFile(filter);
}

/** Saves what a call offered. Resolves to false if the user cancels. */
export function saveFile(download: Download): Promise<boolean> {
  return bridge().saveFile(download);
}

/** Saves something that the window made itself, such as a picture. */
export async function saveBlob(name: string, blob: Blob): Promise<boolean> {
  const bytes = new Uint8Array(await blob.arrayBuffer());
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(''));
  return saveFile(await call('files.offer', { name, base64 }));
}
