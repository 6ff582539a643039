// Coordinate systems, held against GDAL at seeded places.

import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { gdalPath } from '../scripts/setup.js';
import { json, narrows, printed } from './support/engines.js';
import { inRepo, temporary } from './support/files.js';
import { seeded } from './support/random.js';

const BESSEL = '+ellps=bessel +towgs84=598.1,73.7,418.2,0.202,0.045,-2.455,6.7';

/** A system, a longitude and latitude in its area, and the metres allowed if its shift varies. */
const SYSTEMS = [
  ['EPSG:2046', 15.2, -25], // transverse Mercator, with axes to the west and the south
  ['EPSG:2056', 8.2, 46.8], // Swiss oblique Mercator
  ['EPSG:2154', 2.5, 46.5], // Lambert conic, two parallels
  ['EPSG:2193', 172, -42], // transverse Mercator
  ['EPSG:2222', -110, 34], // the same, in international feet
  ['EPSG:2263', -73.5, 40.8], // Lambert conic, in US survey feet
  ['EPSG:3006', 15, 62], // UTM under another name
  ['EPSG:3031', 120, -78], // polar stereographic, south
  ['EPSG:3035', 20, 45], // Lambert azimuthal
  ['EPSG:3078', -85, 44], // Hotine oblique Mercator, variant A
  ['EPSG:3376', 116, 5], // the same, rectified
  ['EPSG:3395', 30, 60], // Mercator
  ['EPSG:3413', -40, 72], // polar stereographic, north
  ['EPSG:3577', 140, -30], // Albers
  ['EPSG:3832', -170, -15], // Mercator, centred on the Pacific
  ['EPSG:3857', 100, 40], // Web Mercator
  ['EPSG:3405', 105.8, 21], // UTM, on a datum that has the ellipsoid of WGS 84 and a shift
  ['EPSG:4087', 60, 30], // plate carrée
  ['EPSG:4121', 22, 39], // degrees, on the Greek datum
  ['EPSG:4301', 138.7, 35.4], // degrees, on the Tokyo datum
  ['EPSG:4490', 105, 35], // degrees, on China's datum of 2000
  ['EPSG:5041', 10, 85], // universal polar stereographic
  ['EPSG:5880', -50, -12], // polyconic
  ['EPSG:6342', -106, 39.7], // UTM, on NAD83(2011)
  ['EPSG:6933', 80, 28], // cylindrical equal area
  ['EPSG:9794', 2.5, 46.5], // a code that the library lacks
  ['EPSG:27700', -4, 56.5], // the British grid
  ['EPSG:28992', 5.5, 52.2], // the Dutch grid
  ['EPSG:29902', -8, 53.3], // the Irish grid
  ['EPSG:31256', 16, 48], // Gauss-Krüger, in Austria
  ['EPSG:31370', 4.5, 50.6], // the Belgian grid
  ['EPSG:32756', 151, -33], // UTM, south
  ['EPSG:2953', -66.5, 46.5, 2], // oblique stereographic, on Canada's NAD83
  ['EPSG:4807', 2.5, 46.5, 5], // grads from Paris
  ['EPSG:5513', 15, 50, 15], // Krovak, with axes to the south and the west
  ['EPSG:5514', 15, 50, 15], // Krovak
  ['EPSG:23032', 9, 46, 15], // UTM, on ED50
  ['EPSG:26713', -105, 39, 15], // UTM, on NAD27
  ['EPSG:27572', 2.5, 46.5, 5], // Lambert conic from Paris, one parallel
  ['EPSG:31467', 9, 50, 5], // Gauss-Krüger, in Germany
  ['+proj=aea +lat_1=29.5 +lat_2=45.5 +lat_0=37.5 +lon_0=-96 +datum=NAD83', -107, 50],
  ['+proj=aeqd +lat_0=30 +lon_0=50 +datum=WGS84', 55, 35],
  [`+proj=cass +lat_0=52 +lon_0=13 +x_0=40000 +y_0=10000 ${BESSEL}`, 13.4, 52.5],
  ['+proj=eqdc +lat_1=20 +lat_2=60 +lat_0=40 +lon_0=-96 +datum=WGS84', -100, 45],
  ['+proj=lcc +lat_1=30 +lat_0=30 +lon_0=50 +k_0=0.999 +x_0=9000 +datum=WGS84 +units=ft', 52, 31],
  [`+proj=longlat +pm=-17.5 ${BESSEL}`, 14, 47],
  ['+proj=merc +lat_ts=41 +lon_0=100 +datum=WGS84', 104, 42],
  ['+proj=moll +lon_0=10 +datum=WGS84', 100, 40],
  ['+proj=omerc +lat_0=4 +lonc=115 +alpha=53.3 +gamma=53.1 +k=0.9998 +datum=WGS84', 116, 5],
  ['+proj=ortho +lat_0=40 +lon_0=20 +datum=WGS84', 25, 45],
  ['+proj=sinu +lon_0=0 +datum=WGS84', 100, 50],
  ['+proj=stere +lat_0=-90 +lat_ts=-60 +lon_0=30 +datum=WGS84', 60, -70],
  ['+proj=tmerc +lon_0=51.5 +k=0.9999 +x_0=200000 +datum=WGS84 +units=km', 52, 35],
];

const SIDE = 8;
const CORNERS = ['--from', 'px:0,0', '--to', `px:${SIDE - 1},${SIDE - 1}`];
const gdal = (name, args, input) =>
  execFileSync(gdalPath(name), args.map(String), { input, encoding: 'utf8' });

function transform(from, to, points) {
  const input = points.map((point) => `${point.join(' ')}\n`).join('');
  const lines = gdal('gdaltransform', ['-s_srs', from, '-t_srs', to, '-output_xy'], input);
  return lines
    .trim()
    .split('\n')
    .map((line) => line.split(' ').map(Number));
}

/** The metres between two points of WGS 84 that are near each other. */
function apart([lon0, lat0], [lon1, lat1]) {
  const radian = Math.PI / 180;
  const latitude = ((lat0 + lat1) / 2) * radian;
  const w = Math.sqrt(1 - 0.00669438 * Math.sin(latitude) ** 2);
  const east = ((lon1 - lon0) * Math.cos(latitude)) / w;
  return 6378137 * radian * Math.hypot(east, ((lat1 - lat0) * (1 - 0.00669438)) / w ** 3);
}

/** A flat grid a few kilometres wide, and the true places of the centres of two corner pixels. */
function flatGrid(system, [lon, lat]) {
  const [[x, y], other] = transform('EPSG:4326', system, [
    [lon, lat],
    [lon, lat + 0.003],
  ]);
  const size = Math.hypot(other[0] - x, other[1] - y);
  const header = `ncols ${SIDE}\nnrows ${SIDE}\nxllcenter ${x}\nyllcenter ${y}\ncellsize ${size}\n`;
  const far = (SIDE - 1) * size;
  const ends = transform(system, 'EPSG:4326', [
    [x, y + far],
    [x + far, y],
  ]);
  return { text: header + '5 '.repeat(SIDE * SIDE), ends };
}

function assertPlaced(file, ends, allowed) {
  const exported = printed('plan', file, ...CORNERS, '--error', 0, '--export', 'route-geojson');
  const { geometry, properties } = JSON.parse(exported).features[0];
  const misses = [0, -1].map((end) => apart(geometry.coordinates.at(end), ends.at(end)));
  assert.ok(Math.max(...misses) <= allowed, `${file} is ${misses} m off`);
  const share = properties.length / apart(...ends);
  assert.ok(Math.abs(share - 1) < 1e-4, `${file} has ${share} of the true length`);
}

const lettered = (degrees, letters) => Math.abs(degrees) + letters[degrees < 0 ? 1 : 0];

function asGeoTiff(system, text) {
  gdal('gdal_translate', ['-q', '-a_srs', system, temporary('flat.asc', text), temporary('a.tif')]);
  return temporary('a.tif');
}

for (const [seed, [system, lon, lat, allowed = 1]] of SYSTEMS.entries()) {
  test(`${system} is within ${allowed} m of GDAL, and has true lengths`, () => {
    const random = seeded(seed);
    const place = [lon, lat].map((degrees) => degrees + random.between(-0.2, 0.2));
    const { text, ends } = flatGrid(system, place);
    const tiff = asGeoTiff(system, text);
    assertPlaced(tiff, ends, allowed);

    const [from, to] = ends.map(([x, y]) => `${lettered(y, 'NS')} ${lettered(x, 'EW')}`);
    const typed = json('plan', tiff, '--from', from, '--to', to);
    assert.deepEqual(typed.route.line, json('plan', tiff, ...CORNERS).route.line);

    // GDAL writes no code's shift in a PROJ string, and no other shift in ESRI's dialect.
    const dialects = [
      'wkt1',
      'wkt2',
      ...(system.startsWith('+') ? ['proj4'] : []),
      ...(system.includes('towgs84') ? [] : ['wkt_esri']),
    ];
    for (const dialect of dialects) {
      temporary(`${dialect}.prj`, gdal('gdalsrsinfo', ['-o', dialect, system]));
      assertPlaced(temporary(`${dialect}.asc`, text), ends, allowed);
    }
  });
}

test('a notice says how far the datum shift can be trusted', () => {
  const noticeFor = (system) =>
    json('inspect', asGeoTiff(system, flatGrid('EPSG:32632', [9, 46]).text)).notices.join();
  assert.equal(noticeFor('EPSG:3044'), '');
  assert.match(noticeFor('EPSG:23032'), /EPSG:23032.*approximate/);
  assert.match(noticeFor('+proj=utm +zone=32 +ellps=intl'), /no known shift.*--epsg/);
  assert.match(noticeFor('+proj=eqc +R=3396190'), /not of the Earth.*3396 km/);
  assert.match(noticeFor('EPSG:27200'), /not converted.*own metres/);
});

test('a link to the cells of a map keeps its system', () => {
  const tiff = asGeoTiff('EPSG:2263', flatGrid('EPSG:2263', [-73.5, 40.8]).text);
  const link = printed('solve', tiff, ...CORNERS, '--link').trim();
  const { stdout, stderr } = narrows('solve', link, '--export', 'grid-geojson');
  assert.match(stderr, /Reproduced exactly/);
  assert.equal(stdout, printed('solve', tiff, ...CORNERS, '--export', 'grid-geojson'));
});

test('a .prj with a vertical system in feet gives heights in feet', () => {
  const { text } = flatGrid('EPSG:2263', [-73.5, 40.8]);
  for (const [vertical, unit] of [
    [6360, 'ft'],
    [5703, 'm'],
  ]) {
    for (const dialect of ['wkt1', 'wkt2', 'wkt_esri']) {
      temporary('high.prj', gdal('gdalsrsinfo', ['-o', dialect, `EPSG:2263+${vertical}`]));
      assert.equal(json('inspect', temporary('high.asc', text)).unit, unit, dialect);
    }
  }
});

test('a newer code has its datum, and a datum with the ellipsoid of WGS 84 its shift', () => {
  for (const [code, place] of [
    [9271, [10.3, 47.2]],
    [8694, [13, -8]],
    [9377, [-74, 4.6]],
    [22717, [-80, 44]],
    [6991, [35, 32]],
    [6312, [33, 35]],
  ]) {
    const { text, ends } = flatGrid(`EPSG:${code}`, place);
    assertPlaced(asGeoTiff(`EPSG:${code}`, text), ends, 2);
  }
});

test('eastings may have the number of their zone or lack it, whatever the system says', () => {
  for (const [written, named, place] of [
    [4647, 25832, [7, 51]],
    [25832, 4647, [7, 51]],
    [4526, 4547, [114.5, 30]],
    [4497, 4508, [112, 30]],
  ]) {
    const { text, ends } = flatGrid(`EPSG:${written}`, place);
    const tiff = asGeoTiff(`EPSG:${named}`, text);
    assertPlaced(tiff, ends, 1);
    assert.match(json('inspect', tiff).notices.join(), /eastings start with \d\d, .*zone/);
  }
  const otherZone = asGeoTiff('EPSG:25833', flatGrid('EPSG:4647', [7, 51]).text);
  assert.match(json('inspect', otherZone).notices.join(), /another zone.*not converted/);
});

test('keys with no ellipsoid take the code that they cite, unless they contradict it', () => {
  const bytes = readFileSync(inRepo('tests/data/faults/field/lidar_hd_2154.tif'), 'latin1');
  const citing = (code) =>
    json(
      'inspect',
      temporary('cites.tif', Buffer.from(bytes.replace('EPSG:2154', code), 'latin1')),
    );
  assert.equal(citing('EPSG:2154').epsg, 2154);
  for (const citation of ['EPSG:3946', 'Lambert93']) {
    const { epsg, notices } = citing(citation);
    assert.equal(epsg, null);
    assert.match(notices.join(), /names no ellipsoid/);
  }
});

test('the unit in an ENVI header counts as it does in GDAL', () => {
  const raw = temporary('unit.dat', Buffer.alloc(SIDE * SIDE, 5));
  const describe = (info) =>
    temporary(
      'unit.hdr',
      `ENVI\nsamples = ${SIDE}\nlines = ${SIDE}\nbands = 1\ndata type = 1\nmap info = {${info}}\n`,
    );
  for (const info of [
    'UTM, 1, 1, 600, 4400, 0.3, 0.3, 13, North, WGS-84, units=Km',
    'UTM, 1, 1, 656000, 4800000, 300, 300, 13, South, WGS-84, units=Yards',
    'Geographic Lat/Lon, 1, 1, 36000, 165600, 9, 9, WGS-84, units=Seconds',
  ]) {
    describe(info);
    const corners = `0.5 0.5\n${SIDE - 0.5} ${SIDE - 0.5}\n`;
    const lines = gdal('gdaltransform', ['-t_srs', 'EPSG:4326', '-output_xy', raw], corners);
    assertPlaced(
      raw,
      lines
        .trim()
        .split('\n')
        .map((line) => line.split(' ').map(Number)),
      1,
    );
  }
  describe('UTM, 1, 1, 600, 4400, 1, 1, 13, North, WGS-84, units=Rods');
  assert.match(narrows('inspect', raw).stderr, /unit is “Rods”/);
});
