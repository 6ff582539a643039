// Maps for the checks of plans. A pixel is [column, row], and no-data is NaN.

import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { gdalPath } from '../../scripts/setup.js';
import { temporary } from './files.js';
import { range } from './random.js';

const NO_DATA = -9999;

export class Grid {
  constructor({ width, height, values, west = 500_000, north = 5_000_000, dx = 30, dy = dx }) {
    Object.assign(this, { width, height, values, west, north, dx, dy });
  }

  static of(width, height, heightAt, placement = {}) {
    const values = Float32Array.from({ length: width * height }, (_, index) =>
      heightAt(index % width, Math.floor(index / width)),
    );
    return new this({ width, height, values, ...placement });
  }

  /** A GeoTIFF as GDAL reads it. */
  static read(path) {
    const raw = temporary('grid.raw');
    execFileSync(gdalPath('gdal_translate'), ['-q', '-of', 'ENVI', '-ot', 'Float32', path, raw]);
    const about = JSON.parse(execFileSync(gdalPath('gdalinfo'), ['-json', path]));
    const [width, height] = about.size;
    const [west, dx, , north, , down] = about.geoTransform;
    const stored = new Float32Array(new Uint8Array(readFileSync(raw)).buffer);
    const { noDataValue } = about.bands[0];
    const values = stored.map((value) => (value === noDataValue ? NaN : value));
    return new Grid({ width, height, values, west, north, dx, dy: -down });
  }

  has(column, row) {
    return column >= 0 && row >= 0 && column < this.width && row < this.height;
  }

  index([column, row]) {
    return row * this.width + column;
  }

  pixel(index) {
    return [index % this.width, Math.floor(index / this.width)];
  }

  at(pixel) {
    return this.values[this.index(pixel)];
  }

  map(change) {
    return new this.constructor({ ...this, values: this.values.map(change) });
  }

  distance(one, other) {
    return Math.hypot((one[0] - other[0]) * this.dx, (one[1] - other[1]) * this.dy);
  }

  /** The pixel whose centre is at this point of the map. */
  centredAt([x, y]) {
    const exact = [(x - this.west) / this.dx - 0.5, (this.north - y) / this.dy - 0.5];
    const pixel = exact.map((value) => Math.abs(Math.round(value)));
    const isCentre = exact.every((value, axis) => Math.abs(value - pixel[axis]) < 0.01);
    assert.ok(isCentre && this.has(...pixel), `${x},${y} is not the centre of a pixel`);
    return pixel;
  }

  /** The text of an ESRI ASCII grid. */
  text() {
    const { width, height, dx, dy } = this;
    const stored = this.values.map((value) => (Number.isNaN(value) ? NO_DATA : value));
    return [
      `ncols ${width}`,
      `nrows ${height}`,
      `xllcorner ${this.west}`,
      `yllcorner ${this.north - height * dy}`,
      dx === dy ? `cellsize ${dx}` : `dx ${dx}\ndy ${dy}`,
      `NODATA_value ${NO_DATA}`,
      ...range(height).map((row) => stored.subarray(row * width, (row + 1) * width).join(' ')),
    ].join('\n');
  }
}

export const place = (pixel) => `px:${pixel}`;

/** Heights of round hills that are about `size` pixels apart. */
export function hills(random, size) {
  const waves = range(12).map((index) => {
    const length = size / (1 + index / 3);
    const angle = random.between(0, Math.PI);
    const [across, down] = [Math.cos(angle), Math.sin(angle)].map((part) => part / length);
    return { across, down, phase: random.unit(), height: (120 * length) / size };
  });
  return (column, row) => {
    const rise = ({ across, down, phase, height }) =>
      height * Math.sin(2 * Math.PI * (across * column + down * row + phase));
    return Math.round(waves.reduce((sum, wave) => sum + rise(wave), 1000));
  };
}
