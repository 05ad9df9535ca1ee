// The sweep with a DSU, as explained in dsu-sweep.ts: brake away each gap's upward surplus, then connect what is
// still apart with a minimum spanning tree over the gaps. O(n log n).
//
// @expect 100

function plan_roller_coaster(s, t) {
  const entries = [...s, 1e9];
  const exits = [...t, 1];
  const speeds = Int32Array.from([...entries, ...exits])
    .sort()
    .filter((speed, i, sorted) => speed !== sorted[i - 1]);
  const pointOf = (speed) => {
    let low = 0;
    for (let high = speeds.length - 1; low < high; ) {
      const middle = (low + high) >> 1;
      if (speeds[middle] < speed) low = middle + 1;
      else high = middle;
    }
    return low;
  };

  const parent = speeds.map((_, point) => point);
  const find = (point) => {
    if (parent[point] !== point) parent[point] = find(parent[point]);
    return parent[point];
  };
  const join = (a, b) => {
    const [rootA, rootB] = [find(a), find(b)];
    parent[rootB] = rootA;
    return rootA !== rootB;
  };

  const change = new Int32Array(speeds.length);
  entries.forEach((entry, i) => {
    const [from, to] = [pointOf(entry), pointOf(exits[i])];
    change[from]++;
    change[to]--;
    join(from, to);
  });

  const width = (gap) => speeds[gap + 1] - speeds[gap];
  const balanced = [];
  let length = 0;
  for (let gap = 0, surplus = 0; gap + 1 < speeds.length; gap++) {
    surplus += change[gap];
    length += Math.max(0, surplus) * width(gap);
    if (surplus === 0) balanced.push(gap);
    else join(gap, gap + 1);
  }
  for (const gap of balanced.sort((a, b) => width(a) - width(b))) if (join(gap, gap + 1)) length += width(gap);
  return length;
}

module.exports = { plan_roller_coaster };
