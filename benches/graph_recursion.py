"""Prints its seconds, and an invariant of the edge ideal or the independence complex of a graph.

Usage: graph_recursion.py depth|regularity|homology FILE, where the file has an edge on each line.
Depth and regularity come from Hochster's formula, whose links are the graphs G - N[v]. Each
connected set is remembered. Homology comes from the fold lemma and from Mayer-Vietoris sequences
without a map in doubt; if there is none, it prints "undecided".
Starting Python and reading are not timed.
"""
import sys
import time
from collections import Counter, defaultdict
from collections.abc import Iterator
from functools import cache

# Sets of vertices are bit masks. Ranks go by the number of vertices of the faces.
Ranks = Counter[int]
NEIGHBOURS: dict[int, int] = defaultdict(int)


def vertices(mask: int) -> Iterator[int]:
    while mask:
        yield mask & -mask
        mask &= mask - 1


def components(mask: int) -> Iterator[int]:
    while mask:
        component, new = 0, mask & -mask
        while new:
            component |= new
            reached = 0
            for v in vertices(new):
                reached |= NEIGHBOURS[v]
            new = reached & mask & ~component
        mask &= ~component
        yield component


def homology(mask: int) -> Ranks | None:
    for u in vertices(mask):
        if u & mask:
            dominated = mask ^ u
            if not NEIGHBOURS[u] & mask:
                return Counter()
            for v in vertices(NEIGHBOURS[u] & mask):
                dominated &= NEIGHBOURS[v]
            mask &= ~dominated
    join = Counter({0: 1})
    for component in components(mask):
        own = connected_homology(component)
        if own is None:
            return None
        product: Ranks = Counter()
        for a, m in join.items():
            product.update({a + b: m * n for b, n in own.items()})
        join = product
    return join


@cache
def connected_homology(mask: int) -> Ranks | None:
    if mask.bit_count() == 1:
        return Counter()
    for v in vertices(mask):
        link = homology(mask & ~v & ~NEIGHBOURS[v])
        deletion = None if link is None else homology(mask ^ v)
        if link is not None and deletion is not None and not link.keys() & deletion.keys():
            return deletion + Counter({size + 1: rank for size, rank in link.items()})
    return None


def sizes(mask: int) -> Ranks:
    ranks = homology(mask)
    if ranks is None:
        print("undecided")
        sys.exit()
    return ranks


def links(mask: int) -> Iterator[Iterator[int]]:
    return (components(mask & ~v & ~NEIGHBOURS[v]) for v in vertices(mask))


@cache
def depth(mask: int) -> int:
    return min([*sizes(mask), *(1 + sum(map(depth, link)) for link in links(mask))])


@cache
def regularity(mask: int) -> int:
    return max([*sizes(mask), *(sum(map(regularity, link)) for link in links(mask))])


def main() -> None:
    sys.setrecursionlimit(100_000)
    with open(sys.argv[2]) as file:
        for line in file:
            a, b = (1 << int(word) for word in line.split())
            NEIGHBOURS[a] |= b
            NEIGHBOURS[b] |= a
    start, whole = time.perf_counter(), sum(NEIGHBOURS)
    if sys.argv[1] == "homology":
        answer = " ".join(f"{size - 1}:{rank}" for size, rank in sorted(sizes(whole).items()))
    else:
        of_component = depth if sys.argv[1] == "depth" else regularity
        answer = str(sum(map(of_component, components(whole))))
    print(time.perf_counter() - start, answer)


main()
