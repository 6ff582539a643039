// GeoPackages as GDAL writes them, against the same shapes as GeoJSON.

import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import { test } from 'node:test';
import { numberIn, settled, useSite } from './support/browser.js';
import { json, narrows, wasmWith } from './support/engines.js';
import { temporary } from './support/files.js';
import { ALPS, alone, gdal } from './support/gdal.js';
import { range } from './support/random.js';

const site = useSite();
const { engine, scenario } = wasmWith('alps.tif', readFileSync(ALPS));
const barriersIn = (path) => engine.readBarriers(scenario, readFileSync(path));
const refuses = (act, pattern) => assert.throws(act, ({ message }) => pattern.test(message));

function geojson(geometries, properties = () => ({})) {
  const feature = (geometry, at) => ({ type: 'Feature', geometry, properties: properties(at) });
  const collection = { type: 'FeatureCollection', features: geometries.map(feature) };
  const path = alone('shapes.geojson');
  writeFileSync(path, JSON.stringify(collection));
  return path;
}

function packaged(source, ...options) {
  const path = alone('shapes.gpkg');
  gdal('ogr2ogr', ...options, path, source);
  return path;
}

const ring = (radius, count) =>
  range(count + 1).map((step) => {
    const angle = (2 * Math.PI * (step % count)) / count;
    return [11 + radius * Math.cos(angle), 47 + radius * Math.sin(angle)];
  });
const LAKE = { type: 'Polygon', coordinates: [ring(0.5, 2000), ring(0.1, 5)] };
const WALL = { type: 'LineString', coordinates: ring(0.7, 3).slice(1) };

test('lines and polygons are those of the source, in any system and across many pages', () => {
  const source = geojson([
    ...range(600).map((at) => ({ ...WALL, coordinates: ring(0.2 + at / 1000, 4) })),
    { type: 'MultiPolygon', coordinates: [LAKE.coordinates] },
    { type: 'GeometryCollection', geometries: [WALL, LAKE] },
    null,
  ]);
  const numbers = (path) => barriersIn(path).barriers.flatMap(Object.values).flat(3);
  const expected = numbers(source);
  const custom = '+proj=laea +lat_0=47 +lon_0=11 +datum=WGS84';
  for (const options of [[], ['-dim', 'XYZM'], ['-t_srs', 'EPSG:25832'], ['-t_srs', custom]]) {
    const found = numbers(packaged(source, ...options));
    assert.equal(found.length, expected.length, options.join(' '));
    assert.ok(found.every((number, at) => Math.abs(number - expected[at]) < 0.01));
  }
});

test('one of over 64 MB is refused, and one of just that size is read', () => {
  const bytes = readFileSync(packaged(geojson([WALL])));
  const read = (size) => engine.readBarriers(scenario, Buffer.concat([bytes], size));
  assert.equal(read(64 * 2 ** 20).barriers.length, 1);
  refuses(() => read(64 * 2 ** 20 + 1), /limit (is|of) 64 MB/);
});

test('the page takes one as barriers', async (t) => {
  const page = await site.open(t);
  const before = await page.textContent('#level');
  const overTheReschen = {
    type: 'LineString',
    coordinates: [
      [10.2, 46.85],
      [10.8, 46.85],
    ],
  };
  await page.click('#add-barrier');
  await page.locator('#barrier-file').setInputFiles(packaged(geojson([overTheReschen])));
  await page
    .getByRole('button', { name: /^Remove .*arrier/ })
    .first()
    .waitFor();
  await settled(page);
  assert.ok(numberIn(await page.textContent('#level')) > numberIn(before));
});

test('points keep their names, and a polygon is an area and a line is a line', () => {
  const towns = geojson([{ type: 'Point', coordinates: [10.99, 45.44] }], () => ({
    people: 258_000,
    comune: 'Verona è',
  }));
  const from = ['reach', ALPS, '--from', 'Munich'];
  const [row] = json(...from, '--points', packaged(towns, '-t_srs', 'EPSG:32632')).destinations;
  const { level } = json(...from, '--to', '10.99,45.44').flood;
  assert.deepEqual([row.name, row.level], ['Verona è', level]);

  for (const [read, shape] of Object.entries({ readAreas: LAKE, readLine: WALL })) {
    const source = geojson([shape]);
    const [found, expected] = [packaged(source), source].map((path) =>
      engine[read](scenario, readFileSync(path)),
    );
    assert.deepEqual(found, expected);
  }
});

test('several layers are named, up to their limit', () => {
  const layers = (count) => {
    const lake = geojson([{ ...LAKE, coordinates: [ring(0.1, 4)] }]);
    const layer = (at) =>
      `<OGRVRTLayer name="l${at}"><SrcDataSource>${lake}</SrcDataSource><SrcLayer>shapes</SrcLayer></OGRVRTLayer>`;
    const list = `<OGRVRTDataSource>${range(count).map(layer).join('')}</OGRVRTDataSource>`;
    return packaged(temporary('layers.vrt', list), '-lco', 'SPATIAL_INDEX=NO');
  };
  const most = layers(200);
  const { barriers, notices } = barriersIn(most);
  assert.equal(barriers.length, 200);
  assert.match(notices[0], /all the layers .*l0.*ogr2ogr OUT.gpkg IN.gpkg LAYER/);
  refuses(() => engine.readAreas(scenario, readFileSync(most)), /Each of the layers/);
  const one = alone('one.gpkg');
  gdal('ogr2ogr', one, most, 'l7');
  assert.equal(engine.readAreas(scenario, readFileSync(one)).length, 1);
  refuses(() => barriersIn(layers(201)), /201 layers, and the limit is 200/);
});

test('curves and rasters are refused, and the advice for each works', () => {
  const table = temporary('arc.csv', 'id,WKT\n1,"CIRCULARSTRING(10 47,11 47.5,12 47)"');
  const curved = packaged(table, '-a_srs', 'EPSG:4326');
  refuses(() => barriersIn(curved), /Feature 1 .*ogr2ogr -nlt CONVERT_TO_LINEAR OUT.gpkg IN.gpkg/);
  const straight = packaged(curved, '-nlt', 'CONVERT_TO_LINEAR');
  assert.ok(barriersIn(straight).barriers[0].line.length > 10);
  assert.match(narrows('inspect', straight).stderr, /GeoPackage of vectors.*Open a map first/);

  const [raster, converted] = [alone('heights.gpkg'), alone('heights.tif')];
  gdal('gdal_translate', '-q', '-srcwin', '0', '0', '40', '30', ALPS, raster);
  refuses(() => barriersIn(raster), /no vector layer/);
  assert.match(narrows('inspect', raster).stderr, /gdal_translate IN.gpkg OUT.tif/);
  gdal('gdal_translate', '-q', raster, converted);
  assert.equal(json('inspect', converted).width, 40);
});
