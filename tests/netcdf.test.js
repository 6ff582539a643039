// NetCDF, held against GDAL and against files whose every value is known.

import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { json, narrows, printed, wasmWith } from './support/engines.js';
import { external, inRepo, NEEDS_OUTSIDE, temporary } from './support/files.js';
import { assertAsGdal, gdal, translate } from './support/gdal.js';

/** A classic file of doubles. A variable is its dimensions, its values and its attributes. */
function classic(name, dimensions, variables, globals = {}) {
  const int = (number) => Buffer.from(number.toString(16).padStart(8, '0'), 'hex');
  const doubles = (numbers) => Buffer.from(Float64Array.from(numbers).buffer).swap64();
  const text = (word) => [int(word.length), Buffer.from(word), Buffer.alloc(-word.length & 3)];
  const list = (tag, object, item) => [
    int(Object.keys(object).length && tag),
    int(Object.keys(object).length),
    Object.entries(object).map(([key, value], index) => [text(key), item(value, index)]),
  ];
  const attribute = (value) =>
    typeof value === 'string'
      ? [int(2), text(value)]
      : [int(6), int([value].flat().length), doubles([value].flat())];
  const data = Object.values(variables).map(([, values]) => doubles(values));
  const header = (start) => {
    const variable = ([axes, , attributes = {}], index) => [
      [axes.length, ...axes.map((axis) => Object.keys(dimensions).indexOf(axis))].map(int),
      list(12, attributes, attribute),
      [6, data[index].length, start + Buffer.concat(data.slice(0, index)).length].map(int),
    ];
    const parts = [
      list(10, dimensions, int),
      list(12, globals, attribute),
      list(11, variables, variable),
    ];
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

test('time may come anywhere among the dimensions', () => {
  const second = (order, values) => valuesOf(grid({ z: [order, values] }), '--band', 2);
  const northUp = [4, 5, 6, 1, 2, 3];
  assert.deepEqual(
    second(
      ['lat', 'lon', 'time'],
      SIX.flatMap((value) => [0, value]),
    ),
    northUp,
  );
  assert.deepEqual(second(['lon', 'time', 'lat'], [0, 0, 1, 4, 0, 0, 2, 5, 0, 0, 3, 6]), northUp);
});

const withLongitudes = (values) =>
  grid({ lon: [['lon'], values, { units: 'degrees_east' }], z: [['lat', 'lon'], SIX] });

test('longitudes may jump at 180° or at 360°', () => {
  const westOf = (values) => json('inspect', withLongitudes(values)).bounds[0];
  assert.equal(westOf([179, 180, -179]), 178.5);
  assert.equal(westOf([-179, 180, 179]), 178.5);
  assert.equal(westOf([359, 0, 1]), -1.5);
});

test('an uneven axis keeps every value, up to 16 pixels for each', () => {
  const file = withLongitudes([10, 11, 14]);
  assert.deepEqual(valuesOf(file), [4, 5, 5, 6, 6, 1, 2, 2, 3, 3]);
  assert.deepEqual(valuesOf(file, '--crop', '2,1,3,1'), [2, 3, 3]);
  assert.match(json('inspect', file).notices.join(), /“lon” is not evenly spaced.* 5 pixels/);
  assert.deepEqual(valuesOf(withLongitudes([14, 11, 10])), [6, 5, 5, 4, 4, 3, 2, 2, 1, 1]);
  assert.equal(json('inspect', withLongitudes([10, 11, 57])).width, 48);
  assert.match(narrows('inspect', withLongitudes([10, 11, 58])).stderr, /“lon” is too uneven/);
  assert.match(narrows('inspect', withLongitudes([10, 12, 11])).stderr, /out of order/);
});

test('coordinates may be grids, and the command advised for curved ones places them', () => {
  const sheared = (shear) => {
    const cells = Array.from({ length: 64 }, (_, index) => [index % 8, index >> 3]);
    const layer = (value, attributes) => [['j', 'i'], cells.map(value), attributes];
    return classic(
      'curved.nc',
      { j: 8, i: 8 },
      {
        lon: layer(([i, j]) => 10 + i + shear * j, { units: 'degrees_east' }),
        lat: layer(([, j]) => 40 + j, { units: 'degrees_north' }),
        ground: layer(([, j]) => 500 + j, { coordinates: 'lon lat' }),
      },
    );
  };
  const straight = json('inspect', sheared(0));
  assert.deepEqual([straight.bounds, straight.notices], [[9.5, 39.5, 17.5, 47.5], []]);

  const [file, warped] = [sheared(0.5), temporary('warped.tif')];
  const advice = json('inspect', file)
    .notices.join()
    .match(/gdalwarp (.*) OUT\.tif/)[1];
  gdal('gdalwarp', ...advice.replace('IN.nc:VARIABLE', `${file}:ground`).split(' '), warped);
  const { min, max, epsg, nodata } = json('inspect', warped);
  assert.deepEqual([min, max, epsg, nodata > 0], [500, 507, 4326, true]);
});

test('values count downward by `positive`, and else by their name and their sign', () => {
  const isDepth = (sign, attributes) =>
    json('inspect', grid({ z: [['lat', 'lon'], SIX.map((value) => sign * value), attributes] }))
      .is_depth ?? false;
  const standard_name = 'sea_floor_depth_below_geoid';
  assert.equal(isDepth(1, { positive: 'Down' }), true);
  assert.equal(isDepth(1, { standard_name }), true);
  assert.equal(isDepth(1, { units: 'm below MSL' }), true);
  assert.equal(isDepth(-1, { standard_name }), false);
  assert.equal(isDepth(1, { standard_name, positive: 'up' }), false);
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

/** A grid at 600 km east and 5,100 km north, with axes in a unit of this many metres. */
function projected({ units = 'm', metres = 1, crs, own = { grid_mapping: 'crs' }, globals }) {
  const axis = (name, values) => [[name], values.map((value) => value / metres), { units }];
  const variables = {
    x: axis('x', [600e3, 601e3, 602e3]),
    y: axis('y', [5099e3, 5100e3]),
    ...(crs && { crs: [[], [0], crs] }),
    z: [['y', 'x'], SIX, own],
  };
  return classic('projected.nc', { y: 2, x: 3 }, variables, globals);
}

function startOf(file) {
  const ends = ['--from', 'px:0,0', '--to', 'px:2,1', '--error', 0];
  const { features } = JSON.parse(printed('plan', file, ...ends, '--export', 'route-geojson'));
  return features[0].geometry.coordinates[0];
}

const UTM_32 = {
  grid_mapping_name: 'transverse_mercator',
  longitude_of_central_meridian: 9,
  scale_factor_at_central_meridian: 0.9996,
  false_easting: 5e5,
};
const inUnit = (unit) => `+proj=utm +zone=32 +datum=WGS84 +units=${unit}`;
const US_FOOT = 1200 / 3937;

test('a grid lies in one place, however its system and its units are given', () => {
  const expected = startOf(projected({ crs: { epsg_code: 'EPSG:32632' } }));
  assert.ok(Math.hypot(expected[0] - 10.29, expected[1] - 46.05) < 0.01);
  const km = { units: 'km', metres: 1000 };
  for (const way of [
    { crs: { epsg: 32632 }, own: { grid_mapping: 'other: lat lon crs: x y' } },
    { crs: { spatial_ref: inUnit('m') }, own: { coordinates: 'crs' } },
    { crs: UTM_32, own: {} },
    { crs: { grid_mapping_name: 'universal_transverse_mercator', utm_zone_number: 32 } },
    { own: { esri_pe_string: gdal('gdalsrsinfo', '-o', 'wkt_esri', 'EPSG:32632').trim() } },
    { own: {}, globals: { crs: '+init=epsg:32632' } },
    { ...km, crs: { proj4: inUnit('m') } },
    { ...km, crs: { crs_wkt: gdal('gdalsrsinfo', '-o', 'wkt2', inUnit('km')).trim() } },
    { ...km, crs: { ...UTM_32, false_easting: 500 } },
    { ...km, crs: UTM_32 },
    { units: 'ft', metres: 0.3048, crs: { epsg: 32632 } },
    { units: 'feet', metres: US_FOOT, crs: { proj4: inUnit('us-ft') } },
    { units: 'US_survey_foot', metres: US_FOOT, crs: { ...UTM_32, false_easting: 5e5 / US_FOOT } },
    { crs: { proj4: inUnit('ft') } },
    { metres: 0.3048, crs: { spatial_ref: inUnit('ft'), GeoTransform: '0 1 0 0 0 -1' } },
  ]) {
    const [lon, lat] = startOf(projected(way));
    assert.ok(Math.hypot(lon - expected[0], lat - expected[1]) < 2e-6, JSON.stringify(way));
  }
});

test('a datum counts by its name or its shift, and what is assumed is said', () => {
  const shifted = startOf(
    projected({ crs: { proj4: '+proj=utm +zone=32 +ellps=GRS80 +towgs84=-48,55,52' } }),
  );
  const grs80 = { ...UTM_32, semi_major_axis: 6378137, inverse_flattening: 298.257222101 };
  assert.deepEqual(startOf(projected({ crs: { ...grs80, towgs84: [-48, 55, 52] } })), shifted);
  assert.deepEqual(
    startOf(projected({ crs: { ...grs80, horizontal_datum_name: 'Israel 1993' } })),
    shifted,
  );

  const notices = (way) => json('inspect', projected(way)).notices.join();
  assert.equal(notices({ crs: grs80 }), '');
  assert.match(notices({ crs: UTM_32 }), /names no ellipsoid/);
  assert.match(notices({ crs: grs80, own: {} }), /the file's only one, “crs”/);
  assert.match(notices({ crs: grs80, units: 'rods' }), /“rods”, which is no known length/);
});
