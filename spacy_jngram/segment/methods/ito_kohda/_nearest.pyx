"""The distance from each pattern to its nearest, by walking the patterns of its own contexts."""

from libc.stdint cimport int32_t, int64_t, uint8_t

import numpy as np


def relax_nearest(
    const int64_t[::1] rows,
    const int64_t[::1] firsts,
    const int64_t[::1] places,
    const int32_t[::1] owners,
    const double[::1] chances,
    const double[::1] logs,
    const double[::1] bases,
    double reward,
    Py_ssize_t start,
    Py_ssize_t step,
):
    """Pair every `step`-th pattern with earlier ones, and return each pattern's least distance.

    `owners`, `chances` and `logs` list the entries by context, then by pattern. The entries of a
    pattern run from `rows[pattern]` in `places`, which locates each in that list, and in `firsts`,
    which locates its context. A distance is the two `bases`, plus the divergence less `reward`
    for each shared context.
    """
    cdef Py_ssize_t size = bases.shape[0], pattern = start, entry, own, i, other, met
    nearest = np.full(size, np.inf)
    cdef double[::1] best = nearest, sums = np.zeros(size)
    cdef int32_t[::1] partners = np.empty(size + 1, np.int32)
    cdef uint8_t[::1] is_met = np.zeros(size, np.uint8)
    cdef double chance, log, distance
    with nogil:
        while pattern < size:
            met = 0
            for entry in range(rows[pattern], rows[pattern + 1]):
                own = places[entry]
                chance, log = chances[own], logs[own]
                for i in range(firsts[entry], own):
                    other = owners[i]
                    sums[other] += (chance - chances[i]) * (log - logs[i]) - reward
                    partners[met] = other
                    met += is_met[other] ^ 1
                    is_met[other] = 1
            for i in range(met):
                other = partners[i]
                distance = bases[pattern] + bases[other] + sums[other]
                best[pattern] = min(best[pattern], distance)
                best[other] = min(best[other], distance)
                sums[other], is_met[other] = 0, 0
            pattern += step
    return nearest
