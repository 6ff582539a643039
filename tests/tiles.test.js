// The rules for terrain from tiles: the area, the address, each tile and the file that comes of them.

import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { Atlas } from '../pkg/narrows.js';
import { wasmWith } from './support/engines.js';
import { temporary } from './support/files.js';
import { alone, gdal, translate } from './support/gdal.js';
import { range, seeded } from './support/random.js';
import { alpsAt, SIDE, terrarium, tileOf, valuesOf } from './support/tiles.js';

const atlas = new Atlas();
const ORDER = {
  places: ['11.575 48.137', '10.99 45.44'],
  template: 'http://localhost/{z}/{x}/{y}.png',
  limit: 16,
  widens: false,
};
const survey = (changes) => atlas.surveyTiles({ ...ORDER, ...changes });
const mosaicOf = (changes) => atlas.tileMosaic({ ...ORDER, ...changes });
const nameOf = ({ url }) => url.match(/\d+\/\d+\/\d+/)[0];
const sizeOf = ({ width, height }) => [width, height];
const refuses = (act, pattern) => assert.throws(act, ({ message }) => pattern.test(message));

/** A plan on level tiles, which fails unless both places are on the map. */
function planOnPlain(places) {
  const mosaic = mosaicOf({ places, limit: 4 });
  const plain = terrarium(() => 7);
  for (const { index } of mosaic.wanted()) mosaic.add(index, plain);
  const { engine, scenario } = wasmWith('plain', mosaic.file());
  const [from, to] = places.map((place) => Atlas.inDegrees(place));
  const { route } = engine.plan({ ...scenario, from, to, error: 0 });
  return { engine, scenario, route };
}

test('the mosaic has the source’s heights, where GDAL expects them', () => {
  const mosaic = mosaicOf();
  const tiles = mosaic.wanted();
  const ground = (...pixel) => alpsAt(...pixel) - 700 + (pixel[1] % 256) / 256;
  for (const tile of tiles.toReversed()) mosaic.add(tile.index, tileOf(nameOf(tile), ground));
  const path = temporary('mosaic.tif', mosaic.file());
  const { size, geoTransform } = JSON.parse(gdal('gdalinfo', '-json', path));
  const [zoom, left, top] = nameOf(tiles[0]).split('/').map(Number);
  const expected = (index) =>
    ground(zoom, left * SIDE + (index % size[0]), top * SIDE + Math.floor(index / size[0]));
  assert.equal(size[0] * size[1], tiles.length * SIDE * SIDE);
  assert.equal(
    valuesOf(path).findIndex((value, index) => value !== expected(index)),
    -1,
  );
  const side = 40_075_016.685_578 / 2 ** zoom;
  const corner = [side * (left - 2 ** (zoom - 1)), side * (2 ** (zoom - 1) - top)];
  assert.ok(Math.hypot(geoTransform[0] - corner[0], geoTransform[3] - corner[1]) < 1e-3);
  assert.match(gdal('gdalsrsinfo', '-o', 'epsg', path), /EPSG:3857/);
});

test('any two places lie on their map, within the limit', () => {
  for (const seed of range(25)) {
    const { between, pick } = seeded(seed);
    const [lon, lat, reach] = [between(-180, 180), between(-85, 85), pick([0.05, 3, 60, 170])];
    const other = Math.max(-85, Math.min(85, lat + between(-reach, reach)));
    const places = [`${lon} ${lat}`, `${lon + between(-reach, reach)} ${other}`];
    const [few, many] = [16, 64].map((limit) => survey({ places, limit }));
    assert.ok(few.count <= 16 && many.count <= 64, `seed ${seed}`);
    assert.ok(many.zoom > few.zoom || few.zoom === 15, `seed ${seed}`);
    assert.equal(planOnPlain(places).route.level, 7, `seed ${seed}`);
  }
});

test('the area goes the short way over 180°, and stops at the poles', () => {
  const places = ['17S 179.5E', '17S 179.5W'];
  const tiles = mosaicOf({ places }).wanted().map(nameOf);
  const last = 2 ** survey({ places }).zoom - 1;
  const columns = tiles.map((name) => Number(name.split('/')[1]));
  assert.ok(columns.includes(0) && columns.includes(last) && last > 100, tiles.join());
  assert.ok(Math.abs(planOnPlain(places).route.length - 106_500) < 2000);
  assert.equal(planOnPlain(['85N 0E', '85S 170E']).route.level, 7);
  assert.equal(planOnPlain(['85N 10E', '0N 10E']).route.level, 7);
  refuses(() => survey({ places: ['86N 0E', '80N 0E'] }), /86N 0E is too near the pole/);
});

test('places are degrees in any usual form, and must differ', () => {
  assert.equal(Atlas.inDegrees('11.575, 48.137'), '48.137N 11.575E');
  assert.equal(Atlas.inDegrees('35.7, 139.7'), '35.7N 139.7E');
  assert.equal(Atlas.inDegrees(`33°30'S 289°E`), '33.5S 71W');
  assert.equal(Atlas.inDegrees('Munich'), undefined);
  refuses(() => Atlas.inDegrees('10° 20°'), /needs N or S/);
  for (const text of ['500 600', 'NaN 3', '3 inf'])
    refuses(() => Atlas.inDegrees(text), /not a place on the Earth/);
  refuses(() => survey({ places: ['10 40', '40N 10E'] }), /the same place/);
  refuses(() => survey({ limit: 257 }), /Expected 4 to 256/);
});

test('a file of tiles finer than SRTM is given its error', () => {
  const errorBetween = (...places) => {
    const { engine, scenario } = planOnPlain(places);
    const [from, to] = places.map((place) => Atlas.inDegrees(place));
    return engine.plan({ ...scenario, from, to }).error;
  };
  const [fine, coarse] = [errorBetween('11 46', '11.001 46'), errorBetween(...ORDER.places)];
  assert.deepEqual([fine.sd, coarse.sd], [10, 18]);
  assert.match(fine.text, /assumed as for SRTM/);
  assert.match(coarse.text, /assumed from the pixel size/);
});

test('an address names one plain host', () => {
  const hostOf = (template) => survey({ template }).host;
  assert.equal(hostOf(' HTTPS://LocalHost:8080/a?z={z}&x={x}&y={y} '), 'localhost:8080');
  assert.equal(hostOf('http://[::1]:80/{z}/{y}/{x}'), '[::1]:80');
  for (const [template, pattern] of [
    ['', /must start with https/],
    ['ftp://localhost/{z}/{x}/{y}', /must start with https/],
    ['http:///{z}/{x}/{y}', /as its host/],
    ['http://me:secret@localhost/{z}/{x}/{y}', /no user or password/],
    ['http://{x}.localhost/{z}/{x}/{y}', /as its host/],
    ['http://localhost:99999/{z}/{x}/{y}', /as its host/],
    ['http://localhost/#{z}/{x}/{y}', /a #/],
    ['http://localhost/{z}/{x}.png', /lacks \{y\}/],
    ['http://localhost/{z}/{x}/{y}{r}.png', /Only \{z\}/],
  ])
    refuses(() => hostOf(template), pattern);
});

test('a bad tile is refused with its cause, and stays no-data', () => {
  const mosaic = mosaicOf({ template: `${ORDER.template}?key=secret` });
  const [first, ...others] = mosaic.wanted();
  const good = tileOf(nameOf(first));
  for (const [bytes, pattern] of [
    [Buffer.alloc(0), /not a PNG/],
    [good.subarray(0, 20), /cut short/],
    [good.subarray(0, -100), /cut short/],
    [good.map((byte, index) => (index === good.length >> 1 ? ~byte : byte)), /damaged/],
    [terrarium(() => 1, 513), /513 by 513 pixels/],
    [terrarium((x) => (x <= 64 ? 30_000 : 5)), /not Terrarium/],
    [terrarium(() => Number.NaN), /blank/],
  ])
    refuses(() => mosaic.add(first.index, bytes), pattern);
  mosaic.fail(first.index, 'blank');
  const flawed = terrarium((x, y) => (y === 0 && x < 2 ? [30_000, Number.NaN][x] : 50));
  for (const { index } of others) mosaic.add(index, flawed);

  const file = Buffer.from(mosaic.file());
  const { engine, scenario } = wasmWith('gaps', file);
  const { min, max, nodata, notices } = engine.inspect(scenario);
  assert.deepEqual([min, max, nodata], [50, 50, SIDE * SIDE + 2 * others.length]);
  assert.match(notices[0], new RegExp(`lacks 1 of .* Tile ${nameOf(first)}: blank\\.$`));
  assert.match(notices[1], new RegExp(`are no-data: ${others.length} in all\\.$`));
  assert.ok(!file.includes('secret'));
});

/** The map that comes of some ground, with the zooms that were fetched to mend it. */
function mended(places, ground) {
  const mosaic = mosaicOf({ places, limit: 4 });
  const zooms = new Set();
  for (let tiles = mosaic.wanted(); tiles.length > 0; tiles = mosaic.wantedToMend())
    for (const tile of tiles) {
      zooms.add(Number.parseInt(nameOf(tile), 10));
      mosaic.add(tile.index, tileOf(nameOf(tile), ground));
    }
  const { engine, scenario } = wasmWith('mended', mosaic.file());
  return { ...engine.inspect(scenario), zooms: [...zooms] };
}

const NEAR = ['11 46', '11.02 46'];
const BLACK = -32768;

test('black pixels and wild seams take their heights from a coarser tile', () => {
  const { zoom: own } = survey({ places: NEAR, limit: 4 });
  for (const [flaw, notice, coarser] of [
    [(zoom, _, y) => zoom === own && y % SIDE < 3 && BLACK, /were black/, 1],
    [(zoom, x) => zoom === own && x % (2 * SIDE) < SIDE && BLACK, /were black/, 1],
    [(zoom, x) => zoom >= own - 1 && x % SIDE < 8 && BLACK, /were black/, 2],
    [(zoom, x) => zoom === own && x % SIDE === 255 && 4680, /stood wildly/, 1],
    [(zoom, _, y) => zoom === own && y % SIDE < 2 && 350, /stood wildly/, 1],
    [(zoom, x, y) => zoom === own && x % SIDE === 9 && y % 7 === 0 && -900, /stood wildly/, 1],
    [(_, x) => x % SIDE === 100 && 4680, /stood wildly/, 1],
  ]) {
    const map = mended(NEAR, (...pixel) => flaw(...pixel) || 500);
    assert.deepEqual(
      [map.nodata, Math.round(map.min), Math.round(map.max)],
      [0, 500, 500],
      `${flaw}`,
    );
    assert.equal(map.zooms.length, 1 + coarser, `${flaw}`);
    assert.match(map.notices.join(), notice);
    assert.match(map.notices.join(), /from a coarser tile: \d+ in all/);
  }
});

test('a sea that lies flat at 0 gets its floor from zoom 10, and the land stays', () => {
  const { max, min, zooms, notices } = mended(NEAR, (zoom, _, y) => {
    const isLand = Math.floor((y * 2 ** (12 - zoom)) / 128) % 2 === 0;
    return isLand ? 30 : zoom <= 10 ? -80 : 0;
  });
  assert.deepEqual([Math.round(min), max, zooms.at(-1)], [-80, 30, 10]);
  assert.match(notices[0], /flat at 0 take their height from a coarser tile/);
});

test('true mountains and cliffs are not mended', () => {
  const cliffs = (_, x) => (x % 64 < 32 ? 900 : 100);
  for (const [places, ground] of [
    [ORDER.places, alpsAt],
    [['10.5 46.5', '11 47'], alpsAt],
    [NEAR, cliffs],
  ]) {
    const { notices, zooms } = mended(places, ground);
    assert.deepEqual([notices, zooms.length], [[], 1]);
  }
});

test('a tile may have 512 pixels, and be WebP unless that is lossy', () => {
  const large = terrarium((x, y) => 100 + (x % 2) + 2 * (y % 2), 512);
  const webp = (options) =>
    readFileSync(translate(temporary('tile.png', large), alone('tile.webp'), options));
  for (const bytes of [large, webp('-co LOSSLESS=YES')]) {
    const mosaic = mosaicOf({ limit: 4 });
    for (const { index } of mosaic.wanted()) mosaic.add(index, bytes);
    const { engine, scenario } = wasmWith('large', mosaic.file());
    const { min, max, nodata } = engine.inspect(scenario);
    assert.deepEqual([min, max, nodata], [101.5, 101.5, 0]);
  }
  refuses(() => mosaicOf().add(0, webp('-co QUALITY=90')), /lossy WebP/);

  const [whole, mosaic] = [webp('-co LOSSLESS=YES'), mosaicOf()];
  for (const seed of range(60)) {
    const [{ integer }, bytes] = [seeded(seed), Buffer.from(whole)];
    bytes[integer(12, bytes.length - 1)] = integer(0, 255);
    try {
      mosaic.add(0, bytes);
    } catch (error) {
      assert.ok(!(error instanceof Error), `seed ${seed} panics`);
    }
  }
});

test('a wider map holds the old one, and barriers stay where they were', () => {
  const places = ['17S 179.9W', '17S 179.7W'];
  const { engine, scenario } = planOnPlain(places);
  const { outline, width, values } = engine.sheet();
  const shown = new Atlas();
  shown.show(outline, width, values);
  const order = { ...ORDER, places, widens: true };
  const mosaic = shown.tileMosaic(order);
  const plain = terrarium(() => 7);
  for (const { index } of mosaic.wanted()) mosaic.add(index, plain);
  const corners = [[1, 1], sizeOf(engine.inspect(scenario))];
  const [{ line }] = shown.moveBarriers(order, [{ line: corners }]);
  const before = corners.map((corner) => shown.degreesAt(...corner));

  const wider = wasmWith('wider', mosaic.file());
  const size = sizeOf(wider.engine.inspect(wider.scenario));
  wider.engine.plan({ ...wider.scenario, from: 'px:1,1', to: 'px:9,9' });
  const sheet = wider.engine.sheet();
  shown.show(sheet.outline, sheet.width, sheet.values);
  assert.deepEqual(
    line.map((point) => shown.degreesAt(...point)),
    before,
  );
  assert.ok(line.every((point) => point.every((at, axis) => at > 0 && at < size[axis])));
});
