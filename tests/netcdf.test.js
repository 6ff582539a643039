// NetCDF, held against GDAL and against files whose every value is known.

import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { json, narrows, printed, wasmWith } from './support/engines.js';
import { external, inRepo, NEEDS_OUTSIDE, temporary } from './support/files.js';
import { assertAsGdal, translate } from './support/gdal.js';

/** A classic file of doubles. A variable is its dimensions, its values and its attributes. */
function classic(name, dimensions, variables) {
  const int = (number) => Buffer.from(number.toString(16).padStart(8, '0'), 'hex');
  const doubles = (numbers) => Buffer.from(Float64Array.from(numbers).buffer).swap64();
  const text = (word) => [int(word.length), Buffer.from(word), Buffer.alloc(-word.length & 3)];
  const list = (tag, object, item) => [
    int(Object.keys(object).length && tag),
    int(Object.keys(object).length),
    Object.entries(object).map(([key, value], index) => [text(key), item(value, index)]),
  ];
  const attribute = (value) =>
    typeof value === 'string' ? [int(2), text(value)] : [int(6), int(1), doubles([value])];
  const data = Object.values(variables).map(([, values]) => doubles(values));
  const header = (start) => {
    const variable = ([axes, , attributes = {}], index) => [
      [axes.length, ...axes.map((axis) => Object.keys(dimensions).indexOf(axis))].map(int),
      list(12, attributes, attribute),
      [6, data[index].length, start + Buffer.concat(data.slice(0, index)).length].map(int),
    ];
    const parts = [list(10, dimensions, int), list(12, {}), list(11, variables, variable)];
    return Buffer.concat([Buffer.from('CDF\x01'), int(0), ...parts.flat(9)]);
  };
  return temporary(name, Buffer.concat([header(header(0).length), ...data]));
}

const AXES = {
  lon: [['lon'], [10, 11, 12], { units: 'degrees_east' }],
  lat: [['lat'], [45, 46], { units: 'degrees_north' }],
};
const grid = (variables) =>
  classic('grid.nc', { time: 2, lat: 2, lon: 3 }, { ...AXES, ...variables });
const SIX = [1, 2, 3, 4, 5, 6];

function valuesOf(...args) {
  json('inspect', ...args, '--write', temporary('understood.asc'));
  const rows = readFileSync(temporary('understood.asc'), 'utf8').split(/NODATA_value.*/)[1];
  return rows.trim().split(/\s+/).map(Number);
}

test('NetCDF 3 and 4 agree with GDAL on every pixel, in degrees and projected', () => {
  for (const [source, epsg] of [
    ['base.tif', 4326],
    ['polar_3413.tif', 3413],
  ]) {
    for (const options of ['FORMAT=NC', 'FORMAT=NC4 COMPRESS=DEFLATE WRITE_BOTTOMUP=NO']) {
      const flags = options.replace(/\S+/g, '-co $&');
      const file = translate(inRepo(`tests/data/faults/${source}`), temporary('made.nc'), flags);
      assert.equal(assertAsGdal([file]).epsg, epsg);
    }
  }
});

test('real NetCDF files agree with GDAL, also in the browser’s engine', NEEDS_OUTSIDE, () => {
  for (const name of ['nc3_tut_bathy', 'nc4_hawaii_etopo5_scaled', 'nc4_iceland_etopo2']) {
    const file = external(`outside/${name}.nc`);
    assertAsGdal([file]);
    const { engine, scenario } = wasmWith(name, readFileSync(file));
    assert.equal(engine.inspect(scenario).max, json('inspect', file).max);
  }
});

test('axes may run either way, and come in either order', () => {
  const northUp = [4, 5, 6, 1, 2, 3];
  assert.deepEqual(valuesOf(grid({ z: [['lat', 'lon'], SIX] })), northUp);
  assert.deepEqual(
    valuesOf(
      grid({
        z: [
          ['lon', 'lat'],
          [1, 4, 2, 5, 3, 6],
        ],
      }),
    ),
    northUp,
  );
  const lon = [['lon'], [12, 11, 10], { units: 'degrees_east' }];
  const mirrored = grid({
    lon,
    z: [
      ['lat', 'lon'],
      [3, 2, 1, 6, 5, 4],
    ],
  });
  assert.deepEqual(valuesOf(mirrored), northUp);
  assert.deepEqual(valuesOf(mirrored, '--crop', '1,0,2,1'), [5, 6]);
  assert.deepEqual(json('inspect', mirrored, '--crop', '1,0,2,1').bounds, [10.5, 45.5, 12.5, 46.5]);
});

test('an axis that is not evenly spaced is refused', () => {
  const file = grid({ lon: [['lon'], [10, 11, 14]], z: [['lat', 'lon'], SIX] });
  assert.match(narrows('inspect', file).stderr, /“lon” is not evenly spaced/);
});

test('packing, fill values, units, depths and layers count', () => {
  const attributes = {
    scale_factor: 2,
    add_offset: 10,
    _FillValue: 3,
    units: 'feet',
    positive: 'down',
  };
  const file = grid({ z: [['time', 'lat', 'lon'], [...SIX.map(() => 0), ...SIX], attributes] });
  const { min, max, nodata, unit, bands, is_depth } = json('inspect', file, '--band', 2);
  assert.deepEqual([min, max, nodata, unit, bands], [12, 22, 1, 'ft', 2]);
  assert.equal(is_depth, true);
});

test('the variable can be chosen, and a link keeps the choice', () => {
  const times = (factor) => [['lat', 'lon'], SIX.map((value) => value * factor)];
  const named = json('inspect', grid({ tid: times(1), elevation: times(10) }));
  assert.deepEqual([named.max, named.variables], [60, ['tid', 'elevation']]);
  assert.match(named.notices.join(), /“elevation” was taken.*--variable/);

  const file = grid({ salt: times(1), speed: times(10) });
  assert.match(narrows('inspect', file).stderr, /Choose from “salt”, “speed”.*--variable/);
  const ends = ['--from', 'px:0,0', '--to', 'px:2,0', '--error', 0];
  const link = printed('plan', file, ...ends, '--variable', 'speed', '--link').trim();
  assert.equal(json('plan', link).pass.level, 60);
});

test('a system may be given by its parameters alone, with axes in kilometres', () => {
  const mapping = {
    grid_mapping_name: 'polar_stereographic',
    straight_vertical_longitude_from_pole: -45,
    latitude_of_projection_origin: 90,
    standard_parallel: 70,
  };
  const file = classic(
    'polar.nc',
    { y: 2, x: 3 },
    {
      x: [['x'], [100, 101, 102], { units: 'km' }],
      y: [['y'], [-2001, -2000], { units: 'km' }],
      crs: [[], [0], mapping],
      bed: [['y', 'x'], SIX, { grid_mapping: 'crs' }],
    },
  );
  const route = (...flags) =>
    printed(
      'plan',
      file,
      '--from',
      'px:0,0',
      '--to',
      'px:2,1',
      '--export',
      'route-geojson',
      ...flags,
    );
  assert.equal(route(), route('--epsg', 3413));
});
