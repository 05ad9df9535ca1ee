// Tries every order of the sections. Going from i to j needs max(0, t[i] - s[j]) metres, and the first section needs
// none, so the best order is the answer. O(n!), which is within reach up to n = 11 or so.
//
// @expect 11 1:AC 2:TLE 3:TLE 4:TLE

export function plan_roller_coaster(s: number[], t: number[]): number {
  const used = s.map(() => false);

  function cheapestRest(speed: number, left: number): number {
    if (left === 0) return 0;
    let best = Number.POSITIVE_INFINITY;
    for (let next = 0; next < s.length; next++) {
      if (used[next]) continue;
      used[next] = true;
      best = Math.min(best, Math.max(0, speed - s[next]!) + cheapestRest(t[next]!, left - 1));
      used[next] = false;
    }
    return best;
  }

  return cheapestRest(1, s.length);
}
