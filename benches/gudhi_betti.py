"""Prints GUDHI's seconds and its Betti numbers over Z/11, for a file with a facet on each line.

Starting Python and reading the file are not timed.
"""
import sys
import time

import gudhi
import numpy

facets = numpy.loadtxt(sys.argv[1], dtype=int).T
start = time.perf_counter()
tree = gudhi.SimplexTree()
tree.insert_batch(facets, numpy.zeros(facets.shape[1]))
tree.compute_persistence(homology_coeff_field=11, persistence_dim_max=True)
betti = tree.betti_numbers()
print(time.perf_counter() - start, *betti)
