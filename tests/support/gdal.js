// Files that GDAL writes, and its reading of them as the reference for ours.

import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { mkdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gdalPath } from '../../scripts/setup.js';
import { json } from './engines.js';
import { inRepo, temporary } from './files.js';

export const ALPS = inRepo('examples/alps_globe_30s.tif');

export const gdal = (tool, ...args) =>
  execFileSync(gdalPath(tool), args.map(String), { encoding: 'utf8', stdio: 'pipe' });

let folders = 0;

/** A path in a folder of its own, so that no other test's sidecar lies beside it. */
export function alone(name) {
  const folder = temporary(`folder-${folders++}`);
  mkdirSync(folder);
  return join(folder, name);
}

export function translate(from, to, options = '') {
  gdal('gdal_translate', '-q', ...options.split(' ').filter(Boolean), from, to);
  return to;
}

/** Four tiles of the Alps that share their edges, as SRTM's do. */
export const quarters = (extension = 'tif') =>
  ['0 0 301 211', '300 0 300 211', '0 210 301 210', '300 210 300 210'].map((window, index) =>
    translate(ALPS, alone(`tile${index}.${extension}`), `-srcwin ${window}`),
  );

function valuesIn(path) {
  const text = readFileSync(path, 'utf8');
  const nodata = Number(text.match(/NODATA_value\s+(\S+)/)?.[1]);
  const rows = text.split('\n').filter((line) => /^\s*-?(\d|nan\b)/.test(line));
  const numbers = rows.flatMap((row) => row.trim().split(/\s+/)).map(Number);
  return numbers.map((value) =>
    value === nodata || Number.isNaN(value) ? null : Math.fround(value),
  );
}

/** Holds our reading of `inputs` against GDAL's of `reference`, and gives the inspection. */
export function assertAsGdal(inputs, reference = inputs[0], { band = 1, epsg } = {}) {
  const [ours, theirs] = [alone('ours.asc'), alone('theirs.asc')];
  const found = json('inspect', ...inputs, '--band', band, '--write', ours);
  const flat = translate(reference, alone('flat.tif'), `-b ${band} -unscale -ot Float32`);
  const known = JSON.parse(gdal('gdalinfo', '-json', flat));
  const label = inputs.join(' ');
  assert.deepEqual([found.width, found.height], known.size, label);
  const [west, dx, , north, , dy] = known.geoTransform;
  const edges = [west, north + dy * found.height, west + dx * found.width, north];
  const errors = edges.map((edge, side) => edge - found.bounds[side]);
  assert.ok(Math.hypot(...errors) < 1e-6, `${label}: ${found.bounds}`);
  const code = known.coordinateSystem && gdal('gdalsrsinfo', '-e', '-o', 'epsg', flat);
  assert.equal(found.epsg, epsg ?? (code ? Number(code.match(/EPSG:(\d+)/)[1]) : null), label);
  const [values, expected] = [valuesIn(ours), valuesIn(translate(flat, theirs))];
  const wrong = expected.findIndex((value, index) => value !== values[index]);
  assert.equal(wrong, -1, `${label}: ${values[wrong]} for ${expected[wrong]}`);
  return found;
}
