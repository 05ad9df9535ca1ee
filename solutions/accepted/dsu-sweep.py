# The sweep with a DSU, as explained in dsu-sweep.ts: brake away each gap's upward surplus, then connect what is
# still apart with a minimum spanning tree over the gaps. O(n log n).
#
# @expect 100


def plan_roller_coaster(s: list[int], t: list[int]) -> int:
    edges = len(s) + 1
    ends = [*s, 10**9, *t, 1]

    # A stretch is a run of speeds tied together by unbalanced gaps. widths[g] lies between stretches g and g + 1.
    stretch_of = [0] * len(ends)
    widths = []
    length = surplus = 0
    speed = 1
    for end in sorted(range(len(ends)), key=ends.__getitem__):
        width = ends[end] - speed
        speed += width
        if surplus > 0:
            length += surplus * width
        elif surplus == 0 and width > 0:
            widths.append(width)
        stretch_of[end] = len(widths)
        surplus += 1 if end < edges else -1

    parent = list(range(len(widths) + 1))

    def find(stretch: int) -> int:
        while parent[stretch] != stretch:
            parent[stretch] = parent[parent[stretch]]
            stretch = parent[stretch]
        return stretch

    def join(a: int, b: int) -> bool:
        a, b = find(a), find(b)
        parent[b] = a
        return a != b

    for start, finish in zip(stretch_of, stretch_of[edges:]):
        join(start, finish)
    narrowest_first = sorted(range(len(widths)), key=widths.__getitem__)
    return length + sum(widths[gap] for gap in narrowest_first if join(gap, gap + 1))
