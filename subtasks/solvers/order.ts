const DIGIT_BITS = 11;
const DIGITS = 1 << DIGIT_BITS;

/** The indexes of `keys`, which are below 2^31, from the least key to the greatest. Ties keep their order. */
export function ascendingOrder(keys: ArrayLike<number>): Int32Array {
  let order = new Int32Array(keys.length).map((_, i) => i);
  if (keys.length < 256) return order.sort((a, b) => keys[a]! - keys[b]! || a - b);
  for (let shift = 0; shift < 31; shift += DIGIT_BITS) {
    const starts = new Int32Array(DIGITS + 1);
    for (let i = 0; i < keys.length; i++) starts[((keys[i]! >> shift) & (DIGITS - 1)) + 1]!++;
    for (let digit = 0; digit < DIGITS; digit++) starts[digit + 1]! += starts[digit]!;
    const next = new Int32Array(keys.length);
    for (const index of order) next[starts[(keys[index]! >> shift) & (DIGITS - 1)]!++] = index;
    order = next;
  }
  return order;
}
