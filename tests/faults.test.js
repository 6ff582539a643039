// Maps and places as people have them, each with its right values. Heights are from GLOBE.

import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { gdalPath } from '../scripts/setup.js';
import { json as jsonOf, narrows, printed } from './support/engines.js';
import { external, inRepo, NEEDS_OUTSIDE, temporary } from './support/files.js';

const inFolder = (name) => inRepo(`tests/data/faults/${name}`);

test('a spreadsheet’s error in a table of points is no comment', () => {
  const table = (cell) =>
    temporary('points.csv', `x,y,z\n# note\n0,0,1\n${cell},0,2\n0,1,3\n1,1,4\n`);
  assert.equal(jsonOf('inspect', table('1')).nodata, 0);
  assert.match(narrows('inspect', table('#REF!')).stderr, /Row 4 .*#REF!/);
});

test('GPX heights are metres, whatever the unit of the map', () => {
  const firstHeight = (unit) => {
    const place = ['--from', 'px:64,0', '--to', 'px:47,56', '--unit', unit];
    const gpx = printed(
      'solve',
      inRepo('tests/data/awkward/cog.tif'),
      ...place,
      '--export',
      'route-gpx',
    );
    return Number(gpx.match(/<ele>(.*?)</)[1]);
  };
  assert.ok(firstHeight('m') > 100);
  assert.equal(firstHeight('ft').toFixed(1), (0.3048 * firstHeight('m')).toFixed(1));
});

test('the no-data value of a coloured or a palette TIFF hides its pixels', () => {
  const header = 'ncols 3\nnrows 2\nxllcorner 0\nyllcorner 0\ncellsize 10\n';
  const grid = temporary('indices.asc', `${header}0 1 2\n2 0 1\n`);
  const entries = [200, 20, 90].map(
    (grey) => `<Entry c1="${grey}" c2="${grey}" c3="${grey}" c4="255"/>`,
  );
  const palette = temporary(
    'palette.vrt',
    `<VRTDataset rasterXSize="3" rasterYSize="2"><VRTRasterBand dataType="Byte" band="1">
      <ColorInterp>Palette</ColorInterp><ColorTable>${entries.join('')}</ColorTable>
      <SimpleSource><SourceFilename>${grid}</SourceFilename></SimpleSource>
    </VRTRasterBand></VRTDataset>`,
  );
  for (const flags of [
    ['-a_nodata', '0'],
    ['-expand', 'rgb', '-a_nodata', '200'],
  ]) {
    execFileSync(gdalPath('gdal_translate'), ['-q', ...flags, palette, temporary('coloured.tif')]);
    const { min, max, nodata } = jsonOf('inspect', temporary('coloured.tif'));
    assert.deepEqual([min, max, nodata], [20, 90, 2], flags.join(' '));
  }
});

/** The bounds and the pixels that Narrows reads from a file. */
function understood(file) {
  const { bounds } = jsonOf('inspect', file, '--write', temporary('understood.asc'));
  const rows = readFileSync(temporary('understood.asc'), 'utf8').split(/NODATA_value.*\n/)[1];
  return { bounds: bounds.map((edge) => edge.toFixed(7)), rows };
}

function assertReadAsByGdal(file, gdalName = file) {
  // Otherwise GDAL leaves a file of its own beside a gzip.
  const tidy = ['--config', 'CPL_VSIL_GZIP_WRITE_PROPERTIES', 'NO'];
  execFileSync(gdalPath('gdal_translate'), ['-q', ...tidy, gdalName, temporary('by-gdal.tif')]);
  assert.deepEqual(understood(file), understood(temporary('by-gdal.tif')), file);
}

test('Surfer and GRASS grids agree with GDAL on every pixel', () => {
  assertReadAsByGdal(inFolder('surfer.grd'));
  assertReadAsByGdal(
    temporary('blank.grd', 'DSAA\n3 2\n0 20\n5 15\n1 6\n1 2 3\n4 1.70141E+38 6\n'),
  );
  const grass = (edges) =>
    temporary('grass.txt', `${edges}\nrows: 2\ncols: 3\nnull: -9\n1 2 3\n4 -9 6\n`);
  const plain = 'north: 1.5\nsouth: -0.5\neast: -7\nwest: -10.25';
  assertReadAsByGdal(grass(plain));
  assert.deepEqual(
    understood(grass('north: 1:30N\nsouth: 0:30:00S\neast: 7W\nwest: 10:15W')),
    understood(grass(plain)),
  );
});

test('a DTED tile that is not square agrees with GDAL on every pixel', () => {
  const placed = [
    '-a_srs',
    'EPSG:4326',
    '-a_ullr',
    -11 - 1 / 120,
    56 + 1 / 240,
    -10 + 1 / 120,
    55 - 1 / 240,
  ];
  const shaped = ['-ot', 'Int16', '-outsize', 61, 121, '-scale', 0, 3000, -500, 2500];
  const flags = ['-q', '-of', 'DTED', ...placed, ...shaped].map(String);
  execFileSync(gdalPath('gdal_translate'), [
    ...flags,
    inRepo('tests/data/awkward/cog.tif'),
    temporary('tile.dt0'),
  ]);
  const { width, height, min } = jsonOf('inspect', temporary('tile.dt0'));
  assert.ok(width < height && min < 0, `${width} × ${height}, from ${min}`);
  assertReadAsByGdal(temporary('tile.dt0'));
});

test('a real DTED tile agrees with GDAL on every pixel', NEEDS_OUTSIDE, () => {
  const file = external('outside/n00_e006_3arc_v2.dt1.gz');
  assertReadAsByGdal(file, `/vsigzip/${file}`);
});
