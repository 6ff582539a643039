// Surveys, error layers and masks through the command, against GDAL.

import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { test } from 'node:test';
import { COMMAND, json } from './support/engines.js';
import { external, NEEDS_OUTSIDE } from './support/files.js';
import { ALPS, alone, assertAsGdal, gdal, translate } from './support/gdal.js';

const outside = (name) => external(`outside/${name}`);

function assertNear(found, expected) {
  assert.ok(Math.hypot(...expected.map((value, i) => value - found[i])) < 1e-3, `${found}`);
}

function rangeOf(source, band = 1) {
  const { bands } = JSON.parse(gdal('gdalinfo', '-json', '-mm', source));
  return [bands[band - 1].computedMin, bands[band - 1].computedMax];
}

/** A file whose bands are the Alps, each with the given elements of a VRT band. */
function withBands(name, bands, options) {
  const source = `<SimpleSource><SourceFilename>${ALPS}</SourceFilename></SimpleSource>`;
  const each = bands.map(
    (band, i) =>
      `<VRTRasterBand dataType="Float32" band="${i + 1}">${band}${source}</VRTRasterBand>`,
  );
  const path = alone('bands.vrt');
  const place = '<SRS>EPSG:4326</SRS><GeoTransform>9, 0.01, 0, 48, 0, -0.01</GeoTransform>';
  const size = 'rasterXSize="200" rasterYSize="100"';
  writeFileSync(path, `<VRTDataset ${size}>${place}${each.join('')}</VRTDataset>`);
  return translate(path, alone(name), options);
}

test('BAG and BlueTopo agree with GDAL, and so do their errors', NEEDS_OUTSIDE, () => {
  for (const [name, epsg, datum] of [
    ['F00788_SR_8m.bag', 26910, undefined],
    ['BlueTopo_BC25M26L_20221102b.tiff', 26915, 'NAVD88'],
  ]) {
    const path = outside(name);
    const found = assertAsGdal([path], path, { epsg });
    assertAsGdal([path], path, { band: 2, epsg });
    assertNear(found.error_layer.range, rangeOf(path, 2));
    assert.deepEqual([found.is_depth, found.vertical_datum], [undefined, datum]);
  }
});

test('BedMachine agrees with GDAL, and brings its error and its mask', NEEDS_OUTSIDE, () => {
  const path = outside('bedmachine.nc');
  const variable = (name) => `NETCDF:${path}:${name}`;
  const found = json('inspect', path);
  const { cornerCoordinates: corners } = JSON.parse(gdal('gdalinfo', '-json', variable('bed')));
  assertNear(found.bounds, [...corners.lowerLeft, ...corners.upperRight]);
  assertNear([found.min, found.max], rangeOf(variable('bed')));
  assertNear(found.error_layer.range, rangeOf(variable('errbed')));
  assert.equal(json('inspect', path, '--variable', 'surface').error_layer, undefined);

  const codes = gdal('gdal_translate', '-q', '-of', 'AAIGrid', variable('mask'), '/vsistdout/');
  const rows = codes.split('\n').filter((line) => /^ ?\d/.test(line));
  const grounded = rows.join(' ').match(/\b[24]\b/g).length;
  assert.equal(json('inspect', path, '--mask', 'mask', '--mask-values', '2,4').nodata, grounded);
});

// GDAL reads S-102 only from version 3.8 on, so these figures are from its version 3.10.3. Depths
// are the least, the greatest, and how many pixels have none.
const S102_BY_GDAL = [
  {
    name: '102US004FL2AI252277.h5',
    bounds: [560095.7252, 2820416.5234, 590463.7252, 2853872.5234],
    depths: [-16.46, 28.64, 1788808],
    uncertainty: [0.01, 142.63],
    crop: '1400,200,400,300',
    cropped: [-16.46, 17.76, 6405],
  },
  {
    name: '102US005MIACB252257.h5',
    bounds: [575151.729, 2845412.5235, 582787.729, 2853828.5235],
    depths: [-4.77, 13.92, 2774044],
    uncertainty: [0.06, 117.15],
    crop: '1400,200,400,300',
    cropped: [-0.05, 13.92, 64840],
  },
];

test('S-102 agrees with GDAL', NEEDS_OUTSIDE, () => {
  for (const { name, bounds, ...known } of S102_BY_GDAL) {
    const found = json('inspect', outside(name));
    assertNear(found.bounds, bounds);
    assertNear([found.min, found.max, found.nodata], known.depths);
    const bound = found.error_layer.range.map((sd) => sd * 1.959964);
    assertNear(bound, known.uncertainty);
    const part = json('inspect', outside(name), '--crop', known.crop);
    assertNear([part.min, part.max, part.nodata], known.cropped);
    assert.deepEqual(
      [found.epsg, found.is_depth, found.vertical_datum],
      [32617, true, 'mean lower low water'],
    );
  }
});

test('a band is an error by its description, with its own scale and unit', () => {
  const error = '<UnitType>ft</UnitType><Scale>0.01</Scale><Offset>1</Offset>';
  const named = (name) => `<Description>${name}</Description>`;
  const plain = withBands('a.tif', [named('Depth'), named('Uncertainty') + error]);
  const found = json('inspect', plain);
  const expected = [found.min, found.max].map((value) => (value * 0.01 + 1) * 0.3048);
  assertNear(found.error_layer.range, expected);
  assert.equal(found.is_depth, true);

  const unclear = withBands('b.tif', ['', named('sigma') + error]);
  assert.match(json('inspect', unclear).notices.join(), /sigma may hold .*--error-layer/);
  for (const name of ['sigma', '2']) {
    assertNear(json('inspect', unclear, '--error-layer', name).error_layer.range, expected);
  }
});

test("CF's standard error is found by its standard name", () => {
  const variable = (name, standard, more = '') =>
    `<Metadata><MDI key="NETCDF_VARNAME">${name}</MDI>
     <MDI key="standard_name">${standard}</MDI>${more}</Metadata>`;
  const twice = '<MDI key="standard_error_multiplier">2</MDI>';
  const bands = [variable('z', 'altitude'), variable('q', 'altitude standard_error', twice)];
  const found = json('inspect', withBands('c.nc', bands, '-of netCDF'), '--variable', 'z1');
  assertNear(found.error_layer.range, [found.min / 2, found.max / 2]);
});

test('the command adds the file of a layer, and a project file keeps it', () => {
  const layer = translate(ALPS, alone('second.tif'), '-ot Float32 -scale -1000 9000 0 100');
  const flags = ['--error-layer', layer, '--error-confidence', '95%'];
  const found = json('inspect', ALPS, ...flags);
  const expected = rangeOf(layer).map((bound) => bound / 1.959964);
  assertNear(found.error_layer.range, expected);
  assert.deepEqual(json('inspect', layer, ALPS, ...flags), found);

  const stops = ['--from', '11.575,48.137', '--to', '11.4,47.9'];
  const project = alone('work.narrows');
  const saving = ['plan', ALPS, ...flags, ...stops, '--export', 'project'];
  writeFileSync(project, execFileSync(COMMAND, saving, { maxBuffer: 2 ** 26 }));
  assert.deepEqual(json('inspect', project), found);
  assert.deepEqual(json('inspect', project, '--error-layer', 'none'), json('inspect', ALPS));
});

test('any other band of a raw grid can be chosen', () => {
  const path = translate(ALPS, alone('two.bil'), '-of ENVI -b 1 -b mask');
  assert.deepEqual(json('inspect', path, '--error-layer', 2).error_layer.range, [255, 255]);
});
