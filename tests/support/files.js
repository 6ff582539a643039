import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { root } from '../../scripts/shell.js';

export const inRepo = (path) => join(root, path);

/** A file under NARROWS_DATA, the folder of data that the repository does not hold. */
export function external(path) {
  const file = process.env.NARROWS_DATA && join(process.env.NARROWS_DATA, path);
  return file && existsSync(file) ? file : undefined;
}

export const textFile = (name, text) => ({
  name,
  mimeType: 'text/plain',
  buffer: Buffer.from(text),
});
