// Plain searches on pixels, to hold plans against. Low is good in all of them.

import assert from 'node:assert/strict';

/**
 * What a line between two pixels' centres meets: the `pixels` that it enters, and at each corner
 * that it runs through, the pair of pixels that it passes between.
 */
export function crossing([column, row], [lastColumn, lastRow]) {
  const across = Math.abs(lastColumn - column);
  const down = Math.abs(lastRow - row);
  const east = Math.sign(lastColumn - column);
  const south = Math.sign(lastRow - row);
  const at = (i, j) => [column + i * east, row + j * south];
  const pixels = [at(0, 0)];
  const corners = [];
  for (let i = 0, j = 0; i < across || j < down; ) {
    const lead = (2 * i + 1) * down - (2 * j + 1) * across;
    if (lead === 0) corners.push([at(i + 1, j), at(i, j + 1)]);
    if (lead <= 0) i++;
    if (lead >= 0) j++;
    pixels.push(at(i, j));
  }
  return { pixels, corners };
}

/** The indices of the pixels that a line touches, each once. */
export function touched(grid, line, diagonal = false) {
  const indices = new Set([grid.index(line[0])]);
  for (const [index, end] of line.slice(1).entries()) {
    const { pixels, corners } = crossing(line[index], end);
    for (const pixel of diagonal ? pixels : [...pixels, ...corners.flat()]) {
      indices.add(grid.index(pixel));
    }
    for (const pair of corners) {
      const leaks = pair.every((pixel) => Number.isNaN(grid.at(pixel)));
      assert.ok(!leaks, `the line slips between the no-data at ${pair.join(' and ')}`);
    }
  }
  return [...indices];
}

/** The steps to a pixel's eight neighbours. */
function steps(grid, diagonal) {
  const offsets = [-1, 0, 1];
  const indices = (pixels) => pixels.map((pixel) => grid.index(pixel));
  return offsets
    .flatMap((across) => offsets.map((down) => [across, down]))
    .filter(([across, down]) => across !== 0 || down !== 0)
    .map(([across, down]) => {
      const { pixels, corners } = crossing([0, 0], [across, down]);
      return {
        across,
        down,
        touches: indices(diagonal ? pixels : [...pixels, ...corners.flat()]),
        gates: corners.map(indices),
      };
    });
}

/** The highest pixel that a step touches, or NaN where no-data stops it. */
function highest(values, start, { touches, gates }) {
  let top = -Infinity;
  for (const offset of touches) top = Math.max(top, values[start + offset]);
  for (const [one, other] of gates) {
    if (Number.isNaN(values[start + one]) && Number.isNaN(values[start + other])) return NaN;
  }
  return top;
}

export class Heap {
  entries = [];

  push(entry) {
    const { entries } = this;
    let at = entries.length;
    for (; at > 0 && entries[(at - 1) >> 1].cost > entry.cost; at = (at - 1) >> 1) {
      entries[at] = entries[(at - 1) >> 1];
    }
    entries[at] = entry;
  }

  pop() {
    const { entries } = this;
    const [first] = entries;
    const last = entries.pop();
    let at = 0;
    for (let child = 1; child < entries.length; child = 2 * at + 1) {
      if (entries[child + 1]?.cost < entries[child].cost) child++;
      if (entries[child].cost >= last.cost) break;
      entries[at] = entries[child];
      at = child;
    }
    if (entries.length > 0) entries[at] = last;
    return first;
  }
}

/** Dijkstra's algorithm. `extend` gives the cost after a step, or NaN if that is closed. */
function cheapest(grid, from, to, moves, initial, extend) {
  const costs = new Float64Array(grid.values.length).fill(Infinity);
  const heap = new Heap();
  heap.push({ cost: initial, index: grid.index(from) });
  while (heap.entries.length > 0) {
    const { cost, index } = heap.pop();
    if (index === grid.index(to)) return cost;
    if (cost > costs[index]) continue;
    const [column, row] = grid.pixel(index);
    for (const step of moves) {
      const next = index + step.down * grid.width + step.across;
      if (!grid.has(column + step.across, row + step.down) || costs[next] <= cost) continue;
      const further = extend(cost, index, step);
      if (further < costs[next]) {
        costs[next] = further;
        heap.push({ cost: further, index: next });
      }
    }
  }
  return Infinity;
}

export const legs = (stops) => stops.slice(1).map((stop, index) => [stops[index], stop]);
export const sum = (numbers) => numbers.reduce((total, number) => total + number, 0);

/** The lowest level at which a flood joins the stops, or Infinity. */
export function lowestPass(grid, stops, diagonal = false) {
  const moves = steps(grid, diagonal);
  const extend = (level, index, step) => Math.max(level, highest(grid.values, index, step));
  const passOf = ([from, to]) => cheapest(grid, from, to, moves, grid.at(from), extend);
  return Math.max(...legs(stops).map(passOf));
}
