import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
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

/** Test options that skip a test of other people's files where those are not at hand. */
export const NEEDS_OUTSIDE = { skip: !external('outside') && 'NARROWS_DATA is not set' };

const scratch = mkdtempSync(join(tmpdir(), 'narrows-'));
process.on('exit', () => rmSync(scratch, { recursive: true, force: true }));

/** The path of a file that lasts as long as the test does. */
export function temporary(name, contents) {
  const path = join(scratch, name);
  if (contents !== undefined) writeFileSync(path, contents);
  return path;
}

/** What is known of each map that is at hand: size, range, bounds and the lowest pass. */
export function knownMaps() {
  const rows = (path) => (path ? JSON.parse(readFileSync(path)) : []);
  const own = rows(inRepo('tests/data/maps.json')).map((row) => ({
    ...row,
    file: inRepo(row.file),
  }));
  const others = rows(external('maps.json')).filter(({ file }) =>
    /^outside|iran_globe_30s/.test(file),
  );
  return [...own, ...others.map((row) => ({ ...row, file: external(row.file) }))];
}
