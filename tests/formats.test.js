// Map files through the command, against rasterio's reading and against files that GDAL writes.

import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { gzipSync } from 'node:zlib';
import { gdalPath } from '../scripts/setup.js';
import { json, narrows, printed } from './support/engines.js';
import { external, inRepo, knownMaps, NEEDS_OUTSIDE, temporary } from './support/files.js';

const HOLED = inRepo('tests/data/awkward/sparse_tiles.tif');

function translated(from, options) {
  const path = temporary('translated.tif');
  execFileSync(gdalPath('gdal_translate'), ['-q', ...options.split(' '), from, path]);
  return path;
}

function heights(path, ...flags) {
  printed('inspect', path, '--write', temporary('out.asc'), ...flags);
  return readFileSync(temporary('out.asc'), 'utf8').split('\n').slice(6).join('\n');
}

test('inspect agrees with rasterio on every known map', () => {
  const maps = knownMaps();
  assert.ok(maps.length >= 23);
  for (const known of maps) {
    const found = json('inspect', known.file);
    for (const key of ['width', 'height', 'nodata', 'min', 'max'])
      assert.equal(found[key], known[key], `${known.file}: ${key}`);
    if (known.epsg) assert.equal(found.epsg, known.epsg, known.file);
    const errors = known.bounds?.map((edge, index) => Math.abs(edge - found.bounds[index]));
    assert.ok(
      errors ? Math.max(...errors) < 1e-6 : found.bounds === null,
      `${known.file}: ${found.bounds}`,
    );
  }
});

test('the lowest pass equals that of SciPy on every known map', () => {
  for (const { file, from_pixel, to_pixel, lowest_pass } of knownMaps()) {
    const { ground } = json(
      'solve',
      file,
      '--from',
      `px:${from_pixel}`,
      '--to',
      `px:${to_pixel}`,
      '--undirected',
    );
    assert.equal(ground.lowest_pass, lowest_pass, file);
    assert.ok(ground.highest_on_route >= lowest_pass, file);
  }
});

test('the other outside files open', NEEDS_OUTSIDE, () => {
  const inspect = (name) => json('inspect', external(`outside/${name}`));
  const { min, max, reading } = inspect('loadersgl_terrarium.png');
  assert.deepEqual(
    [min.toFixed(1), max.toFixed(1), reading],
    ['852.1', '2475.1', 'Terrarium tile'],
  );
  assert.equal(inspect('grandcanyon_16bit.png').reading, '16-bit grey heightmap');
  const { width, height, nodata } = inspect('makran_topo_0.2deg.xyz');
  assert.deepEqual([width, height, nodata], [126, 126, 0]);
  assert.equal(inspect('makran_etopo1_legend.png').needs_calibration, true);
});

test('every way in which GDAL writes a GeoTIFF gives the same heights', () => {
  const expected = heights(HOLED);
  const tiled = '-co TILED=YES -co BLOCKXSIZE=32 -co BLOCKYSIZE=16';
  const types = ['Int16', 'Int32', 'Float32', 'Float64'].flatMap((type) =>
    ['PACKBITS', 'LZW', 'DEFLATE', 'ZSTD', 'LERC', 'LERC_ZSTD'].map((codec, index) => {
      const predictor = /^(LZW|DEFLATE|ZSTD)/.test(codec)
        ? ` -co PREDICTOR=${type.startsWith('F') ? 3 : 2}`
        : '';
      return `-ot ${type} -co COMPRESS=${codec}${predictor} ${index % 2 ? tiled : '-co BLOCKYSIZE=7'}`;
    }),
  );
  for (const options of [
    ...types,
    '-co ENDIANNESS=BIG -co COMPRESS=LZW -co PREDICTOR=2',
    '-of COG -co BIGTIFF=YES',
    '-co SPARSE_OK=YES -co BLOCKYSIZE=1',
    '-a_nodata none -ot UInt16 -mask mask,1 --config GDAL_TIFF_INTERNAL_MASK YES',
    '-a_nodata none -ot UInt16 -b 1 -b mask -co ALPHA=YES',
  ]) {
    assert.equal(heights(translated(HOLED, options)), expected, options);
  }
  for (const interleave of ['BAND', 'PIXEL']) {
    const path = translated(
      HOLED,
      `-b mask -b 1 -ot Int16 -a_nodata -9999 -co SPARSE_OK=YES -co INTERLEAVE=${interleave} ${tiled}`,
    );
    assert.equal(heights(path, '--band', 2), expected, interleave);
  }
  assert.equal(heights(temporary('map.gz', gzipSync(readFileSync(HOLED)))), expected);
});

test('a coloured TIFF is read as a picture', () => {
  const png = inRepo('tests/data/awkward/terrain_rgb.png');
  assert.equal(heights(translated(png, '-co COMPRESS=LZW')), heights(png));
});

test('over the limit, an overview is read or the header is refused', () => {
  const blank = temporary(
    'blank.vrt',
    '<VRTDataset rasterXSize="13000" rasterYSize="13000"><VRTRasterBand dataType="Byte"/></VRTDataset>',
  );
  const refused = narrows('inspect', translated(blank, '-co SPARSE_OK=YES -co TILED=YES'));
  assert.equal(refused.status, 2);
  assert.match(refused.stderr, /13000 × 13000 pixels, and the limit is 144 million/);
  const { width, notices } = json(
    'inspect',
    translated(blank, '-of COG -co SPARSE_OK=YES -co RESAMPLING=NEAREST'),
  );
  assert.equal(width, 6500);
  assert.match(notices[0], /overview was read/);
});
