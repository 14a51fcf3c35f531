"""Prints its seconds, and the depth or the regularity of a Stanley-Reisner ring over Z/11.

Usage: gudhi_links.py depth|regularity FILE, where the file has a facet on each line. It applies
Hochster's formula to the link of each face that could improve the answer, with GUDHI for the
homology. Starting Python and reading the file are not timed.
"""
import sys
import time
from itertools import combinations

import gudhi

Face = tuple[int, ...]


def sizes_with_homology(facets: list[Face]) -> list[int]:
    """The sizes of the faces in whose dimension the reduced homology is not zero."""
    if facets == [()]:
        return [0]
    tree = gudhi.SimplexTree()
    for facet in facets:
        tree.insert(facet)
    tree.compute_persistence(homology_coeff_field=11, persistence_dim_max=True)
    return [i + 1 for i, rank in enumerate(tree.betti_numbers()) if rank > (i == 0)]


def links(facets: list[Face], size: int) -> dict[Face, list[Face]]:
    """The facets of the link of each face of a size."""
    found: dict[Face, list[Face]] = {}
    for facet in facets:
        for face in combinations(facet, size):
            found.setdefault(face, []).append(tuple(v for v in facet if v not in face))
    return found


def depth(facets: list[Face]) -> int:
    least, size = min(map(len, facets)), 0
    while size + 1 < least:
        for link in links(facets, size).values():
            least = min([least] + [size + own for own in sizes_with_homology(link)])
        size += 1
    return least


def regularity(facets: list[Face]) -> int:
    most, size, widest = 0, 0, max(map(len, facets))
    while widest - size > most:
        for link in links(facets, size).values():
            if max(map(len, link)) > most:
                most = max([most] + sizes_with_homology(link))
        size += 1
    return most


def main() -> None:
    with open(sys.argv[2]) as file:
        facets = [tuple(sorted(map(int, line.split()))) for line in file]
    start = time.perf_counter()
    answer = {"depth": depth, "regularity": regularity}[sys.argv[1]](facets)
    print(time.perf_counter() - start, answer)


main()
