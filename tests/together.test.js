// Sidecars, raw grids, archives and tiles through the command and the module, against GDAL.

import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { appendFileSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { test } from 'node:test';
import { inspect, plan } from 'narrows';
import { json, narrows, printed } from './support/engines.js';
import { external, inRepo, NEEDS_OUTSIDE } from './support/files.js';
import { ALPS, alone, assertAsGdal, gdal, quarters, translate } from './support/gdal.js';

const HOLED = inRepo('tests/data/awkward/sparse_tiles.tif');
const UTM = '-a_srs EPSG:32632 -a_ullr 600000 5200000 612000 5190400';
const STOPS = ['--from', '11.575,48.137', '--to', '10.99,45.44'];

const made = (name, options, from = HOLED) => translate(from, alone(name), options);
const withEnding = (path, ending) => path.replace(/\.\w+$/, ending);

function refusal(...inputs) {
  const { status, stderr } = narrows('inspect', ...inputs);
  assert.equal(status, 2, inputs.join(' '));
  return stderr;
}

test('raw grids of every type, order and layout are read as GDAL reads them', () => {
  const plain = '--config GDAL_PAM_ENABLED NO';
  for (const type of ['Byte', 'UInt16', 'Int16', 'Int32', 'UInt32', 'Float32']) {
    assertAsGdal([made('map.bil', `-of EHdr -ot ${type} ${UTM} ${plain}`)]);
    assertAsGdal([made('map.dat', `-of ENVI -ot ${type} ${UTM} ${plain}`)]);
  }
  assertAsGdal([made('map.flt', '-of EHdr -ot Float32')]);
  const bands = `-b mask -b 1 -b mask ${plain}`;
  for (const layout of ['BIL', 'BIP', 'BSQ']) {
    const path = made(`map.${layout}`, `-of ENVI -ot Int16 ${bands} -co INTERLEAVE=${layout}`);
    appendFileSync(withEnding(path, '.hdr'), 'data ignore value = -9999\n');
    assertAsGdal([path], path, { band: 2 });
    const { width, height } = json('inspect', path);
    writeFileSync(path, readFileSync(path).swap16());
    writeFileSync(
      withEnding(path, '.hdr'),
      `ncols ${width}\nnrows ${height}\nnbands 3\nnbits 16\npixeltype signedint\nlayout ${layout}
       byteorder MSBFIRST\nxllcorner 1000\nyllcorner 2000\ncellsize 30\nNODATA_value -9999`,
    );
    assertAsGdal([path], path, { band: 2 });
  }
});

test('world files, .prj and .aux.xml count as they do for GDAL', () => {
  const baseline = '-co PROFILE=BASELINE';
  assertAsGdal([made('map.tif', `${baseline} -co TFW=YES --config GDAL_PAM_ENABLED NO`, ALPS)]);
  assertAsGdal([made('map.tif', `${baseline} ${UTM} -a_scale 0.5 -a_offset 100`)]);
  assertAsGdal([made('map.png', `-ot UInt16 -a_nodata 0 -a_scale 0.25 ${UTM}`)]);
  assertAsGdal([made('map.asc', `-a_srs EPSG:2056 -a_ullr 2600000 1200000 2612000 1190400`)]);

  const aux = `<PAMDataset><SRS>EPSG:32633</SRS><GeoTransform>4e5,30,0,5e6,0,-30</GeoTransform>
    <PAMRasterBand band="1"><NoDataValue>1567</NoDataValue><Scale>2</Scale></PAMRasterBand>
    </PAMDataset>`;
  const world = '10\n0\n0\n-10\n5\n5\n';
  for (const [name, options] of [
    ['map.tif', ''],
    ['map.tif', baseline],
    ['map.bil', '-of EHdr'],
    ['map.asc', ''],
  ]) {
    const path = made(name, `${options} -a_nodata 539`, ALPS);
    rmSync(`${path}.aux.xml`, { force: true });
    writeFileSync(withEnding(path, '.wld'), world);
    assertAsGdal([path]);
    writeFileSync(`${path}.aux.xml`, aux);
    assertAsGdal([path]);
  }
});

test('a world file places a cropped picture, a south-up map and an overview', () => {
  const placed = (path, world, ...flags) => {
    writeFileSync(withEnding(path, '.wld'), world.join('\n'));
    return json('inspect', path, ...flags);
  };
  const bare = '--config GDAL_PAM_ENABLED NO';
  const picture = made('map.png', `-ot UInt16 ${bare}`, ALPS);
  const cropped = placed(picture, [10, 0, 0, -10, 5, -5], '--crop', '1,2,3,4');
  assert.deepEqual(cropped.bounds, [10, -60, 40, -20]);

  const southUp = made('map.tif', `-co PROFILE=BASELINE ${bare}`, ALPS);
  placed(southUp, [10, 0, 0, 10, 5, 5]);
  const northUp = alone('north-up.tif');
  gdal('gdalwarp', southUp, northUp);
  assertAsGdal([southUp], northUp);

  const large = alone('large.tif');
  gdal('gdal_create', '-outsize', 13000, 13000, '-co', 'SPARSE_OK=YES', '-co', 'TILED=YES', large);
  gdal('gdaladdo', '-r', 'nearest', large, 64);
  assert.deepEqual(placed(large, [2, 0, 0, -2, 1, -1]).bounds, [0, -26000, 26000, 0]);
});

test('tiles join as in a GDAL mosaic, loose or in a .tar.gz, with a gap as no-data', () => {
  for (const extension of ['tif', 'asc', 'bil']) assertAsGdal(quarters(extension), ALPS);
  const three = quarters().slice(1);
  const mosaic = alone('mosaic.vrt');
  gdal('gdalbuildvrt', '-vrtnodata', -9999, mosaic, ...three);
  const utm = made('utm.tif', UTM);
  assert.match(refusal(ALPS, utm), /has EPSG:4326, and utm.tif has EPSG:32632. Resample/);
  assert.equal(assertAsGdal(three, mosaic).nodata, 300 * 210);
  const tar = alone('tiles.tar.gz');
  execFileSync('tar', ['czf', tar, ...three.flatMap((at) => ['-C', dirname(at), basename(at)])]);
  assertAsGdal([tar], mosaic);
});

test('a crop is what GDAL cuts out, of one file or of tiles, and needs no other block', () => {
  const assertCrop = (inputs, whole, crop) => {
    const part = translate(whole, alone('part.tif'), `-srcwin ${crop.join(' ')}`);
    const facts = ({ min, max, nodata, bounds }) => [
      min,
      max,
      nodata,
      bounds.map((at) => at.toFixed(6)),
    ];
    assert.deepEqual(
      facts(json('inspect', ...inputs, '--crop', crop.join())),
      facts(json('inspect', part)),
    );
  };
  const crop = [290, 200, 37, 21];
  for (const extension of ['tif', 'bil', 'nc']) assertCrop(quarters(extension), ALPS, crop);
  assertCrop([HOLED], HOLED, [5, 9, 70, 50]);

  for (const blocks of ['-co TILED=YES -co BLOCKXSIZE=64 -co BLOCKYSIZE=64', '-co BLOCKYSIZE=8']) {
    const path = made('map.tif', `-co COMPRESS=DEFLATE ${blocks}`, ALPS);
    const bytes = readFileSync(path);
    writeFileSync(path, bytes.fill(255, bytes.length - 200));
    assert.match(refusal(path), /cannot be decoded/);
    assertCrop([path], ALPS, crop);
  }
});

test('an .hgt tile that is not square is read as GDAL reads it', () => {
  const path = alone('N60E010.hgt');
  const heights = Int16Array.from({ length: 1801 * 3601 }, (_, index) => index % 1801);
  writeFileSync(path, Buffer.from(heights.buffer).swap16());
  const { width, height, min, max, bounds } = json('inspect', path);
  const { size, cornerCoordinates: corners } = JSON.parse(gdal('gdalinfo', '-json', path));
  assert.deepEqual([width, height, min, max], [...size, 0, 1800]);
  const rounded = bounds.map((edge) => Number(edge.toFixed(7)));
  assert.deepEqual(rounded, [...corners.lowerLeft, ...corners.upperRight]);
});

test('Terrain 50 opens as it was downloaded', NEEDS_OUTSIDE, () => {
  const zip = external('outside/nn16.zip');
  assertAsGdal([zip], `/vsizip/${zip}/NN16.asc`);
});

test('the command and the module give one plan and one link, which a project keeps', async () => {
  const tiles = quarters('asc');
  const report = json('plan', ...tiles, ...STOPS);
  assert.equal(report.pass.level, 1568);
  const files = tiles
    .flatMap((tile) => readdirSync(dirname(tile)).map((name) => join(dirname(tile), name)))
    .map((path) => ({ name: basename(path), contents: readFileSync(path) }));
  const result = await plan(files.toReversed(), { from: STOPS[1], to: STOPS[3] });
  assert.deepEqual(result.report, report);
  assert.equal(printed('plan', ...tiles, ...STOPS, '--link', '--page', '').trim(), result.link());

  const project = alone('project.zip');
  writeFileSync(project, result.export('project'));
  assert.deepEqual(json('inspect', project), await inspect(files));
  assert.match(refusal(project, tiles[0]), /project.zip is saved work/);
  await assert.rejects(inspect([readFileSync(ALPS)]), /must be a \{ name, contents \}/);
  await assert.rejects(inspect([]), /No file is given/);
});

test('other formats are refused by name, with a command that converts them', () => {
  // Some drivers leave statistics beside their source, so that is a copy.
  const source = made('map.tif', `-ot Int16 ${UTM}`, ALPS);
  const expected = json('inspect', source).max;
  for (const [name, options, said] of [
    ['map.jp2', '-co REVERSIBLE=YES -co QUALITY=100', 'JPEG 2000'],
    ['map.img', '-of HFA', 'Erdas'],
    ['map.dem', '-of USGSDEM', 'USGS DEM'],
    ['map.gpkg', '', 'GeoPackage'],
    ['map.grb2', '-of GRIB', 'GRIB'],
    ['map.hdf', '-of HDF4Image', 'HDF4'],
    ['map.grd', '-of GSBG', 'Surfer'],
    ['map.grd', '-of GS7BG', 'Surfer'],
    ['map.sdat', '-of SAGA', 'SAGA'],
    ['map.vrt', '', 'virtual'],
    ['map.rst', '', 'Idrisi'],
    ['map.ers', '', 'ER Mapper'],
    ['map.pix', '', 'PCIDSK'],
    ['map.ntf', '', 'NITF'],
    ['map.bt', '', 'VTP'],
    ['map.hf2', '', 'HF2'],
    ['map.dat', '-of ZMap', 'ZMap'],
    ['map.fits', '', 'FITS'],
    ['map.cub', '-of ISIS3', 'ISIS'],
  ]) {
    const path = made(name, options, source);
    const message = refusal(path);
    assert.ok(message.includes(said) && !/network/i.test(message), message);
    const [tool, ...words] = message.split('Convert it: ')[1].trim().split(' ');
    const converted = alone('out.tif');
    gdal(tool, ...words.map((word) => ({ IN: path, OUT: converted })[word.split('.')[0]] ?? word));
    assert.equal(json('inspect', converted).max, expected, name);
  }
});

test('so are point clouds, other archives and shapes', () => {
  for (const [name, start, said] of [
    ['download', 'LASF\0\0', /point cloud.*pdal/],
    ['download', '7z\xBC\xAF\x27\x1C', /7z x/],
    ['map.tif.xz', '\xFD7zXZ\0', /xz -dk/],
    ['map.ecw', 'e\x02\x01\0', /ECW.*driver/],
    ['w001001.adf', '\0\0\x27\x0A\xFF\xFF', /ArcInfo.*hdr.adf/],
    ['map.pdf', '%PDF-1.7\n', /PDF/],
    ['walls.geojson', '{"type": "FeatureCollection", "features": []}', /shapes.*barriers/],
    ['unknown', '\x01\x02\x03\x04'.repeat(99), /gdal_translate/],
  ]) {
    const path = alone(name);
    writeFileSync(path, start, 'latin1');
    const message = refusal(path);
    assert.ok(said.test(message) && !/network/i.test(message), message);
  }
});

test('with no pixel type, floats and whole numbers are told apart by their bits', () => {
  for (const [Numbers, lines] of [
    [Float32Array, ''],
    [Float32Array, 'nbits 32\nbyteorder I'],
    [Float64Array, 'byteorder I'],
    [Int32Array, 'byteorder I'],
    [Int32Array, ''],
  ]) {
    const path = alone('untyped.bil');
    writeFileSync(path, Numbers.of(500, 512, -9999, 530, 547, 561));
    writeFileSync(path.replace(/bil$/, 'hdr'), `ncols 3\nnrows 2\nnodata -9999\n${lines}`);
    const { min, max, nodata, notices } = json('inspect', path);
    assert.deepEqual([min, max, nodata], [500, 561, 1], `${Numbers.name} ${lines}`);
    assert.equal(/look like floats/.test(notices.join()), Numbers !== Int32Array);
  }
});
