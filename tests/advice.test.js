// The GDAL commands that messages advise. Each is taken from the real message and run, and what it
// writes is opened.

import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { test } from 'node:test';
import { json, narrows } from './support/engines.js';
import { inRepo, temporary } from './support/files.js';
import { alone, gdal, translate } from './support/gdal.js';

const MAP = inRepo('tests/data/faults/field/reschen.tif');
const [LOWEST, HIGHEST] = [518, 3599];
const made = (name, options, from = MAP) => translate(from, alone(name), options);

/**
 * Runs the command that Narrows advises for these arguments, and gives the file that it wrote.
 * `blanks` has what a user would put for its capitals.
 */
function followed(args, blanks) {
  const { stdout, stderr } = narrows(...args);
  const command = (stderr + stdout).match(
    /\b(gdalwarp|gdal_translate|ogr2ogr) .*?OUT\.\w+( IN\S*)?/,
  );
  assert.ok(command, `${args.join(' ')} advises nothing: ${stderr}`);
  const written = alone(command[0].match(/OUT\.\w+/)[0]);
  const words = command[0].split(' ').flatMap((word) => {
    if (word.startsWith('OUT.')) return written;
    return blanks[word.replace(/^IN\.\w+$/, 'IN')] ?? word;
  });
  gdal(...words);
  return written;
}

const converted = (file) => json('inspect', followed(['inspect', file], { IN: file }));

/** No fill has come in, and nothing was blended. */
function assertClean({ min, max, notices }, label) {
  assert.ok(min >= LOWEST && max <= HIGHEST && max > 3000, `${label}: ${min} to ${max}`);
  assert.deepEqual(notices, [], label);
}

test('a rotated map is made north-up, with no-data in its corners', () => {
  const turn = '<GeoTransform>10, 0.008, 0.002, 47, 0.002, -0.008</GeoTransform>';
  const vrt = made('turned.vrt');
  writeFileSync(vrt, readFileSync(vrt, 'utf8').replace(/<GeoTransform>.*<\/GeoTransform>/, turn));
  const points = '-gcp 0 0 10 47 -gcp 80 0 10.6 47.2 -gcp 0 90 10.2 46.3';
  const maps = [made('turned.tif', '', vrt), made('points.tif', `-a_srs EPSG:4326 ${points}`)];
  const raw = made('turned.dat', '-of ENVI', vrt);
  const header = join(dirname(raw), 'turned.hdr');
  for (const inputs of [...maps.map((map) => [map]), [raw, header]]) {
    const found = json('inspect', followed(['inspect', ...inputs], { IN: inputs[0] }));
    assertClean(found, inputs[0]);
    assert.ok(found.nodata > 1000, inputs[0]);
  }
});

test('tiles in two systems become one map, with no-data between them', () => {
  const east = alone('east.tif');
  const window = made('window.tif', '-srcwin 45 40 35 50');
  gdal('gdalwarp', '-t_srs', 'EPSG:32632', '-dstnodata', -9999, window, east);
  const tiles = [made('west.tif', '-srcwin 0 0 40 90'), east];
  const found = json('inspect', followed(['inspect', ...tiles], { 'TILES…': tiles }));
  assertClean(found, 'tiles');
  assert.ok(found.nodata > 1000);
});

test('a layer is put on the pixels of the whole map, even from a crop', () => {
  const layer = made('sd.tif', '-srcwin 0 0 40 90 -outsize 20 45 -ot Float32 -scale 0 4000 2 6');
  const args = (file) => ['inspect', MAP, '--crop', '10,5,60,70', '--error-layer', file];
  const resampled = followed(args(layer), { IN: layer });
  assert.equal(narrows(...args(resampled)).status, 0);
  const found = json('inspect', resampled);
  assert.deepEqual([found.width, found.height, found.nodata], [80, 90, 40 * 90]);
  assert.ok(found.min > 2);
});

test('other formats, and TIFFs that are not decoded, are converted', () => {
  const formats = [
    ['a.img', '-of HFA'],
    ['a.jp2', '-of JP2OpenJPEG -co REVERSIBLE=YES -co QUALITY=100'],
    ['a.grd', '-of GSBG'],
    ['a.sdat', '-of SAGA'],
    ['a.vrt', ''],
    ['a.pix', '-of PCIDSK'],
    ['a.bt', '-of BT'],
    ['a.gpkg', '-of GPKG'],
    ['complex.tif', '-ot CFloat32'],
    ['lzma.tif', '-co COMPRESS=LZMA'],
  ];
  for (const [name, options] of formats) {
    const { min, max, width } = converted(made(name, options));
    assert.deepEqual([min, max, width], [LOWEST, HIGHEST, 80], name);
  }
});

test('a map that is too large is shrunk along its longer side', () => {
  const tall = alone('tall.tif');
  const sparse = ['-co', 'SPARSE_OK=YES', '-co', 'TILED=YES'];
  gdal('gdal_create', '-outsize', 500, 290_000, ...sparse, tall);
  const { width, height } = converted(tall);
  assert.deepEqual([width, height], [17, 10_000]);
});

test('a second no-data value is declared in the file', () => {
  const holed = alone('holed.tif');
  const warp = (edges, from, to, fill) =>
    gdal('gdalwarp', '-te', ...edges, '-wo', `INIT_DEST=${fill}`, from, to);
  const [west, south, east, north] = json('inspect', MAP).bounds;
  const wider = alone('wider.tif');
  warp([west - 0.1, south, east, north], MAP, wider, -9999);
  warp([west - 0.1, south, east + 0.1, north], wider, holed, 0);
  const declared = followed(['inspect', holed, '--nodata', 0], { IN: holed });
  assertClean(json('inspect', declared, '--nodata', 0), 'two values');
});

test('barriers are converted, flattened, clipped and simplified', () => {
  const utm = inRepo('tests/data/faults/ridge_utm.tif');
  const shapes = (name, wkt, ...options) => {
    const [table, file] = [temporary('shapes.csv', `id,WKT\n1,"${wkt}"\n`), alone(name)];
    gdal('ogr2ogr', '-a_srs', 'EPSG:4326', ...options, file, table);
    return file;
  };
  const wall = 'LINESTRING(10.45 46.9, 10.7 46.9)';
  const solid = 'TIN Z(((10.45 46.9 1, 10.7 46.9 1, 10.6 46.8 2, 10.45 46.9 1)))';
  const [lon, lat] = JSON.parse(gdal('gdalinfo', '-json', utm)).wgs84Extent.coordinates[0][0];
  const far = `LINESTRING(${lon + 0.005} ${lat - 0.005}, ${lon + 89} 0)`;
  const box = { W: lon - 1, S: lat - 1, E: lon + 1, N: lat + 1 };
  const cases = [
    [MAP, shapes('wall.fgb', wall)],
    [MAP, shapes('wall.gml', wall)],
    [MAP, shapes('solid.shp', solid, '-lco', 'SHPT=MULTIPATCH')],
    [MAP, shapes('fine.shp', wall, '-segmentize', 1e-6), { DISTANCE: 0.001 }],
    [utm, shapes('far.geojson', far), box],
  ];
  for (const [map, file, blanks] of cases) {
    const args = (barriers) => ['reach', map, '--from', 'px:20,20', '--barriers', barriers];
    const { status, stderr } = narrows(...args(followed(args(file), { IN: file, ...blanks })));
    assert.deepEqual([status, stderr], [0, ''], file);
  }
});
