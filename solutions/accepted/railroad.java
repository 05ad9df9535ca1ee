// The sweep with a DSU, as explained in dsu-sweep.ts: brake away each gap's upward surplus, then connect what is
// still apart with a minimum spanning tree over the gaps. O(n log n).
//
// @expect 100
import java.util.Arrays;

public class railroad {
  private int[] parent;

  public long plan_roller_coaster(int[] s, int[] t) {
    int n = s.length;
    // End 2e is the entry of edge e, and end 2e + 1 is its exit.
    long[] ends = new long[2 * n + 2];
    parent = new int[n + 1];
    for (int edge = 0; edge <= n; edge++) {
      ends[2 * edge] = pack(edge < n ? s[edge] : 1_000_000_000, 2 * edge);
      ends[2 * edge + 1] = pack(edge < n ? t[edge] : 1, 2 * edge + 1);
      parent[edge] = edge;
    }
    Arrays.sort(ends);

    long[] balanced = new long[ends.length];
    int count = 0;
    long length = 0;
    long surplus = 0;
    for (int gap = 0; gap + 1 < ends.length; gap++) {
      int width = key(ends[gap + 1]) - key(ends[gap]);
      surplus += label(ends[gap]) % 2 == 0 ? 1 : -1;
      length += Math.max(0, surplus) * width;
      if (surplus == 0) balanced[count++] = pack(width, gap);
      else joinAcross(ends, gap);
    }
    Arrays.sort(balanced, 0, count);
    for (int i = 0; i < count; i++) {
      if (joinAcross(ends, label(balanced[i]))) length += key(balanced[i]);
    }
    return length;
  }

  private boolean joinAcross(long[] ends, int gap) {
    int below = find(label(ends[gap]) / 2);
    int above = find(label(ends[gap + 1]) / 2);
    parent[above] = below;
    return below != above;
  }

  private int find(int edge) {
    while (parent[edge] != edge) {
      parent[edge] = parent[parent[edge]];
      edge = parent[edge];
    }
    return edge;
  }

  // Pairs are packed into longs, which sort much faster than objects.
  private static long pack(int key, int label) {
    return (long) key << 32 | label;
  }

  private static int key(long pair) {
    return (int) (pair >> 32);
  }

  private static int label(long pair) {
    return (int) pair;
  }
}
