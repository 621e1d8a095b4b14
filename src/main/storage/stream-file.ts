import { randomBytes } from 'node:crypto';
import { realpath, rename, rm, writeFile } from 'node:fs/promises';
import { invalid } from '@shared/errors';
import { errorCode, fileFault } from './files';

type Chunks = Iterable<string | Uint8Array> | AsyncIterable<string | Uint8Array>;

/** As `writeUserFile`, for content that is too large to hold in memory. */
export async function streamToUserFile(path: string, content: Chunks): Promise<void> {
  const target = await realpath(path).catch(() => path);
  const partial = `${target}.${randomBytes(4).toString('hex')}.part`;
  try {
    await writeFile(partial, content, { flag: 'wx', flush: true });
    await rename(partial, target);
  } catch (error) {
    await rm(partial, { force: true }).catch(() => undefined);
    throw errorCode(error) ? invalid(`Cannot write ${path}: ${fileFault(error)}.`) : error;
  }
}
