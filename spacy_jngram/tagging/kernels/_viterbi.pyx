"""The best path through a stretch of a search's edges, by Viterbi's algorithm.

Tabulated rules price each reading by the two before it. So each state of the search has a
cheapest way on for each such pair of readings, which is called a context.

Contract: a stretch has at least one edge, starts in state 0 and ends in one state. With scores,
the two words before it have one living reading each.
"""

from libc.stdint cimport INT64_MAX

from ..._native.memory cimport fetch_lines
from ._structs cimport add_many, count_of, zeroed
from ._tables cimport AFTER, BEFORE, FIRST, LAST, MIDDLE, TWO_AFTER, TWO_BEFORE, Reading, table_of


cdef enum:
    AHEAD = 12  # how many readings ahead of the search their weights start to load
    LINES = 2   # of the cache, for a `Reading` and for the busy start of a table


cdef struct Way:
    int64_t cost
    const Edge* edge


cdef int choose_best(
    const Buffer* stretch, Scores scores, int64_t* ways_of, Buffer* ways, uint64_t* result
) except -1 nogil:
    """Find the cheapest ways on, from the last state back, then take them from the first.

    Edges are in order of source, then reading. `ways_of` holds a zero for each state, and `ways`
    is room to work in. `scores` may be None.
    """
    cdef const Edge* first = <const Edge*>stretch.data
    cdef const Edge* edge = first + count_of(stretch, sizeof(Edge)) - 1
    cdef Py_ssize_t context, count, state = 0, earlier = 0, end = edge.target
    cdef Way* own = NULL
    if scores is not None:
        fetch_ahead(scores, scores.starts[edge.position + 1] + AHEAD)
    zeroed(ways, sizeof(Way), width(scores, edge.position - 1) * width(scores, edge.position))
    while edge >= first:
        if not ways_of[edge.source]:
            ways_of[edge.source] = count_of(ways, sizeof(Way))
            count = width(scores, edge.position - 2) * width(scores, edge.position - 1)
            own = <Way*>add_many(ways, sizeof(Way), count)
            for context in range(count):
                own[context].cost = INT64_MAX
        if scores is None:
            improve(own, edge, edge.cost + (<Way*>ways.data)[ways_of[edge.target]].cost)
        else:
            offer(scores, edge, own, <Way*>ways.data + ways_of[edge.target])
        edge -= 1
    context = 0
    while state != end:
        edge = (<Way*>ways.data)[ways_of[state] + context].edge
        result[edge.position], state = 1ULL << edge.reading, edge.target
        if scores is not None:
            context, earlier = earlier * width(scores, edge.position) + edge.rank, edge.rank
    return 0


cdef inline void fetch_ahead(Scores scores, Py_ssize_t end) noexcept nogil:
    """Start loading the commonest labels' weights for the readings to come."""
    cdef Py_ssize_t i
    cdef int shape
    for i in range(scores.fetched, min(end, scores.size)):
        fetch_lines(scores.living[min(i + AHEAD, scores.size - 1)], LINES)
        for shape in range(<int>AFTER, <int>FIRST):
            fetch_lines(table_of(scores.living[i], shape), LINES)
    scores.fetched = end


cdef inline Py_ssize_t width(Scores scores, Py_ssize_t position) noexcept nogil:
    """How many readings of a word the scores of the next two words tell apart."""
    return 1 if scores is None else scores.starts[position + 1] - scores.starts[position]


cdef inline void offer(
    Scores scores, const Edge* edge, Way* ways, const Way* onward
) noexcept nogil:
    """Price an edge's reading `c` after each context `a b`. No rule runs across a boundary."""
    cdef const int64_t* starts = scores.starts + edge.position - 2
    cdef const Reading** firsts = scores.living + starts[0]
    cdef const Reading** seconds = scores.living + starts[1]
    cdef const Reading* a
    cdef const Reading* b
    cdef const Reading* c = scores.living[starts[2] + edge.rank]
    cdef Py_ssize_t i, j, rows = starts[1] - starts[0], columns = starts[2] - starts[1]
    cdef int64_t near, far, cost, labels = scores.labels, unit = scores.unit
    for j in range(columns):
        b = seconds[j]
        near = c.weight + table_of(c, AFTER)[b.label] + table_of(b, BEFORE)[c.label]
        cost = edge.cost + unit * near + onward[j * (starts[3] - starts[2]) + edge.rank].cost
        for i in range(rows):
            a = firsts[i]
            far = (
                table_of(c, TWO_AFTER)[a.label]
                + table_of(a, TWO_BEFORE)[c.label]
                + table_of(a, FIRST)[b.label * labels + c.label]
                + table_of(b, MIDDLE)[a.label * labels + c.label]
                + table_of(c, LAST)[a.label * labels + b.label]
            )
            improve(ways + i * columns + j, edge, cost + (unit if b.label else 0) * far)


cdef inline void improve(Way* way, const Edge* edge, int64_t cost) noexcept nogil:
    """Edges come last first, so at equal cost the earlier reading wins."""
    way.edge = edge if cost <= way.cost else way.edge
    way.cost = min(cost, way.cost)
