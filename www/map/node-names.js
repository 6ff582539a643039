// Finds room for the names of a network's nodes.

/** @typedef {{ x: number, y: number }} Spot */
/**
 * A node, with its name's width and its own size.
 * @typedef {Spot & { width: number, radius: number, isOnRoute: boolean }} Named
 */

const HEIGHT = 14;
const GAP = 3;
/** The sides of its node that a name may take, the best first. */
const SIDES = [
  [0, -1],
  [0, 1],
  [1, 0],
  [-1, 0],
  [1, -1],
  [-1, -1],
  [1, 1],
  [-1, 1],
];

/** @type {(a: DOMRect, b: DOMRect) => boolean} */
const overlap = (a, b) =>
  a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;

/** @type {(spot: Spot, radius: number) => DOMRect} */
export const around = ({ x, y }, radius) =>
  new DOMRect(x - radius, y - radius, 2 * radius, 2 * radius);

/**
 * A box for each name, or none where it has no room. Earlier names choose first.
 * @param {Named[]} nodes
 * @param {DOMRect} screen
 * @param {DOMRect[]} covered what no name may touch
 * @param {DOMRect[]} avoided what only the route's names touch, and only if they must
 */
export function placeNames(nodes, screen, covered, avoided) {
  const taken = [...covered];
  /** @param {DOMRect} box */
  const isFree = (box) =>
    box.left >= screen.left &&
    box.right <= screen.right &&
    box.top >= screen.top &&
    box.bottom <= screen.bottom &&
    !taken.some((other) => overlap(box, other));
  return nodes.map(({ x, y, width, radius, isOnRoute }) => {
    const free = SIDES.map(([across = 0, down = 0]) => {
      const left = x + across * (radius + GAP + width / 2) - width / 2;
      const top = y + down * (radius + GAP + HEIGHT / 2) - HEIGHT / 2;
      return new DOMRect(left, top, width, HEIGHT);
    }).filter(isFree);
    const clear = free.find((box) => !avoided.some((other) => overlap(box, other)));
    const box = isOnRoute ? (clear ?? free[0]) : clear;
    if (box) taken.push(box);
    return box;
  });
}
