// Values that GIS tools leave in a map and that are not heights: each gets a notice, whose remedy
// puts the result right. Real ground gets none.

import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { describe, test } from 'node:test';
import { press, type, upload, useSite } from './support/browser.js';
import { COMMAND, json, narrows } from './support/engines.js';
import { inRepo, knownMaps, temporary } from './support/files.js';
import { ALPS, alone, gdal, translate } from './support/gdal.js';

const field = (name) => inRepo(`tests/data/faults/field/${name}.tif`);
const [RESCHEN, IRAN] = [field('reschen'), inRepo('examples/iran_globe_1m.tif')];
const ENDS = ['--from', '10.57,47.14', '--to', '10.77,46.62'];

function warped(from, options) {
  const to = alone('warped.tif');
  gdal('gdalwarp', ...options.split(' '), from, to);
  return to;
}

const notices = (...args) => json('inspect', ...args).notices.join('\n');
const pass = (map, ...flags) => json('plan', map, ...ENDS, '--error', 0, ...flags).pass.level;

/** The inspection, once each margin and range that a notice asks for has been set. */
function withAdviceTaken(...args) {
  const flags = {};
  for (let round = 0; round < 4; round++) {
    const found = json('inspect', ...args, ...Object.entries(flags).flat());
    if (found.notices.length === 0) return found;
    const range = found.notices[0].match(/keep only (\S+) to (\S+),/);
    if (range) flags['--valid-range'] = range.slice(1).join();
    flags['--nodata-margin'] = found.notices[0].match(/margin of (\d+)/)[1];
  }
  assert.fail(`The notices on ${args} never end.`);
}

test('zeros that were left as fill are noticed, beside a sea too', () => {
  const [west, south, east, north] = json('inspect', RESCHEN).bounds;
  const maps = {
    'one column': warped(RESCHEN, `-te ${west - 1 / 120} ${south} ${east} ${north}`),
    'a rim that meets the Adriatic': warped(ALPS, '-t_srs EPSG:3035 -r bilinear'),
    'a rim that meets the Gulf': warped(IRAN, '-t_srs EPSG:32640'),
    'the rim of depths': warped(
      translate(RESCHEN, alone('deep.tif'), '-scale 0 1 0 -1'),
      '-t_srs EPSG:32633',
    ),
  };
  for (const [name, map] of Object.entries(maps)) {
    assert.match(notices(map), /hold 0 and end in cliffs.*\(--nodata 0\)/, name);
    assert.doesNotMatch(notices(map, '--nodata', 0), /cliffs|blended/, name);
  }
  assert.equal(pass(field('warped_utm'), '--nodata', 0), 1744);
});

test('real seas, coasts and depths are in no doubt', () => {
  const coasts = ['200 0 300 200', '150 600 300 200', '650 700 200 150'].flatMap((window) =>
    ['', ' -a_nodata 0'].map((more) => translate(IRAN, alone('a.tif'), `-srcwin ${window}${more}`)),
  );
  const maps = new Set([
    ALPS,
    IRAN,
    inRepo('examples/world_etopo5.tif'),
    ...coasts,
    ...knownMaps().map(({ file }) => file),
  ]);
  for (const map of maps) {
    assert.doesNotMatch(narrows('inspect', map).stdout, /result may be wrong/, map);
  }
});

test('no-data that was blended into its neighbours goes with the settings that are advised', () => {
  for (const [fill, method] of [
    [-9999, 'bilinear'],
    [-32768, 'cubic'],
    [32767, 'bilinear'],
    [0, 'bilinear'],
  ]) {
    const rimmed = warped(RESCHEN, `-t_srs EPSG:32633 -ot Float32 -wo INIT_DEST=${fill}`);
    const map = translate(rimmed, alone('blended.tif'), `-outsize 170% 170% -r ${method}`);
    const label = `${fill}, ${method}`;
    assert.match(notices(map), new RegExp(`hold ${fill}\\b`), label);
    const mended = withAdviceTaken(map, '--nodata', fill);
    assert.ok(mended.min > 400 && mended.max < 3700, `${label}: ${mended.min} to ${mended.max}`);
    assert.ok(mended.nodata < 0.3 * mended.width * mended.height, label);
  }
  const widest = (width) => narrows('inspect', ALPS, '--nodata-margin', width);
  assert.equal(widest(100).status, 0);
  assert.match(widest(101).stderr, /at most 100/);
});

test('a void that shrinking has blended away is noticed', () => {
  const map = translate(RESCHEN, alone('void.tif'));
  gdal(
    'gdalwarp',
    translate(RESCHEN, alone('a.tif'), '-srcwin 40 40 1 1 -scale 0 1 -32768 -32768'),
    map,
  );
  const shrunk = warped(map, '-ts 40 45 -r average');
  assert.match(notices(shrunk), /in a pit/);
  const { min, nodata } = withAdviceTaken(shrunk);
  assert.deepEqual([min > 518, nodata], [true, 25]);
  assert.match(narrows('inspect', shrunk, '--valid-range', '9,1').stderr, /lower value first/);
});

test('8-bit values are questioned until they have a range or a unit', () => {
  const stretched = translate(RESCHEN, alone('stretched.tif'), '-ot Byte -scale 518 3599 0 255');
  assert.match(notices(stretched), /8-bit values.*--range/);
  assert.equal(notices(stretched, '--unit', 'm'), '');
  assert.equal(notices(stretched, '--range', '518,3599'), '');
  // One step of the stretch is 12 m.
  assert.ok(Math.abs(pass(stretched, '--range', '518,3599') - pass(RESCHEN)) < 6.1);
});

test('whole metres at 1″ have SRTM’s error, and fractions do not', () => {
  const place = `-a_ullr 10 46 ${10 + 80 / 3600} ${46 - 90 / 3600}`;
  const assumed = (options) => {
    const map = translate(RESCHEN, alone('tile.tif'), `${place} ${options}`);
    return json('plan', map, '--from', 'px:5,5', '--to', 'px:9,9').error.sd;
  };
  assert.deepEqual([assumed(''), assumed('-ot Float32 -scale 0 3 0 1')], [10, 5]);
});

test('exported GeoTIFFs keep their unit, for GDAL and for Narrows', () => {
  for (const [command, format, unit, ...flags] of [
    ['reach', 'reach-geotiff', 'ft', ...ENDS.slice(0, 2)],
    ['reach', 'chance-geotiff', '1', ...ENDS.slice(0, 2), '--level', 1500, '--draws', 2],
    ['plan', 'corridor-geotiff', 'm', ...ENDS],
  ]) {
    const args = [command, RESCHEN, '--unit', 'ft', ...flags, '--export', format];
    const file = temporary('export.tif', execFileSync(COMMAND, args.map(String)));
    assert.equal(JSON.parse(gdal('gdalinfo', '-json', file)).bands[0].unit, unit, format);
    assert.equal(json('inspect', file).unit, unit, format);
  }
});

describe('in the page', () => {
  const site = useSite();

  test('a doubt stands beside the result, with its remedy', async (t) => {
    const page = await site.open(t);
    await upload(page, field('warped_utm'));
    await type(page, '#from', ENDS[1]);
    await type(page, '#to', ENDS[3]);
    assert.match(await page.textContent('#card'), /Lowest pass 969\sm/);
    await press(page, 'Read 0 as no-data');
    assert.match(await page.textContent('#card'), /Lowest pass 1,744\sm/);
    assert.doesNotMatch(await page.textContent('#notices'), /cliffs/);

    await upload(page, field('reschen_hillshade'));
    assert.match(await page.textContent('#notices'), /8-bit/);
    await page.click('#reading-settings summary');
    await type(page, '[data-setting="reading.range"]', '0, 2550');
    assert.match(await page.textContent('#reading-facts'), /590.*2,460 m/);
  });
});
