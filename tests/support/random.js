/** A seeded generator (mulberry32), so that a failure can be run again from its seed. */
export function seeded(seed) {
  let state = Math.imul(seed + 1, 0x9e3779b1);
  const unit = () => {
    state = (state + 0x6d2b79f5) | 0;
    let bits = Math.imul(state ^ (state >>> 15), state | 1);
    bits ^= bits + Math.imul(bits ^ (bits >>> 7), bits | 61);
    return ((bits ^ (bits >>> 14)) >>> 0) / 2 ** 32;
  };
  const integer = (least, most) => least + Math.floor(unit() * (most - least + 1));
  return {
    unit,
    integer,
    between: (least, most) => least + unit() * (most - least),
    chance: (probability) => unit() < probability,
    pick: (items) => items[integer(0, items.length - 1)],
  };
}

export const range = (count) => Array.from({ length: count }, (_, index) => index);
