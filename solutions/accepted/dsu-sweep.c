/* The sweep with a DSU, as explained in dsu-sweep.ts: brake away each gap's upward surplus, then connect what is
   still apart with a minimum spanning tree over the gaps. O(n log n).

   @expect 100 */
#include "railroad_c.h"

#include <stdlib.h>

enum { MAX_EDGES = 200001, TOP_SPEED = 1000000000 };

struct end { int speed, edge, step; };
struct gap { int width, below, above; };

static struct end ends[2 * MAX_EDGES];
static struct gap gaps[2 * MAX_EDGES];
static int parent[MAX_EDGES];

static int by_speed(const void* a, const void* b) {
  return ((const struct end*)a)->speed - ((const struct end*)b)->speed;
}

static int by_width(const void* a, const void* b) {
  return ((const struct gap*)a)->width - ((const struct gap*)b)->width;
}

static int find(int edge) {
  while (parent[edge] != edge) edge = parent[edge] = parent[parent[edge]];
  return edge;
}

static int join(int a, int b) {
  a = find(a), b = find(b);
  parent[b] = a;
  return a != b;
}

long long plan_roller_coaster(int n, int* s, int* t) {
  int end_count = 0, gap_count = 0;
  for (int edge = 0; edge <= n; edge++) {
    ends[end_count++] = (struct end){edge < n ? s[edge] : TOP_SPEED, edge, +1};
    ends[end_count++] = (struct end){edge < n ? t[edge] : 1, edge, -1};
    parent[edge] = edge;
  }
  qsort(ends, end_count, sizeof *ends, by_speed);

  long long length = 0, surplus = 0;
  for (int i = 0; i + 1 < end_count; i++) {
    struct gap gap = {ends[i + 1].speed - ends[i].speed, ends[i].edge, ends[i + 1].edge};
    surplus += ends[i].step;
    if (surplus > 0) length += surplus * gap.width;
    if (surplus == 0) gaps[gap_count++] = gap;
    else join(gap.below, gap.above);
  }
  qsort(gaps, gap_count, sizeof *gaps, by_width);
  for (int i = 0; i < gap_count; i++)
    if (join(gaps[i].below, gaps[i].above)) length += gaps[i].width;
  return length;
}
