const DIGIT_BITS = 11;
const DIGITS = 1 << DIGIT_BITS;

/** Below this, setting up the radix sort costs more than comparing. */
const FEW_KEYS = 256;

export function identity(count: number): Int32Array {
  const items = new Int32Array(count);
  for (let i = 0; i < count; i++) items[i] = i;
  return items;
}

/** The indexes of `values`, which are below 2^31, from the least value to the greatest. Ties keep their order. */
export function ascendingOrder(values: ArrayLike<number>): Int32Array {
  const count = values.length;
  let [keys, order] = [new Int32Array(values), identity(count)];
  if (count < FEW_KEYS) return order.sort((a, b) => keys[a]! - keys[b]! || a - b);
  let [nextKeys, nextOrder] = [new Int32Array(count), identity(count)];
  for (let shift = 0; shift < 31; shift += DIGIT_BITS) {
    const starts = new Int32Array(DIGITS + 1);
    for (let i = 0; i < count; i++) starts[((keys[i]! >> shift) & (DIGITS - 1)) + 1]!++;
    for (let digit = 0; digit < DIGITS; digit++) starts[digit + 1]! += starts[digit]!;
    for (let i = 0; i < count; i++) {
      const place = starts[(keys[i]! >> shift) & (DIGITS - 1)]!++;
      nextKeys[place] = keys[i]!;
      nextOrder[place] = order[i]!;
    }
    [keys, order, nextKeys, nextOrder] = [nextKeys, nextOrder, keys, order];
  }
  return order;
}
