"""The expectation step of word alignment: IBM model 1, and the HMM of Vogel, Ney and Tillmann."""

from libc.stdint cimport int32_t, int64_t

import numpy as np

cdef enum:
    REACH = 4  # A jump of up to so many words has a weight of its own; longer ones share one.
    FAR = 2 * REACH + 1
    LONGEST = 256
    SAMPLED = 16  # The jumps of one word in so many are counted, as that is the slowest step.
JUMPS = FAR + 1
MAX_WORDS = LONGEST


def number_pairs(
    const int32_t[::1] sources,
    const int64_t[::1] source_bounds,
    const int32_t[::1] targets,
    const int64_t[::1] target_bounds,
):
    """Number the pairs of a source and a target word that share a sentence.

    Returns the pair in each cell, and the source and target word of each pair. A sentence has a
    row of cells for each source word. Words are 0 or more, and both bounds rise from 0 to the
    number of words, over the same sentences.
    """
    heights, widths = np.diff(source_bounds), np.diff(target_bounds)
    cdef const int64_t[::1] sentences = np.repeat(np.arange(len(heights)), heights).astype(np.int64)
    cdef const int64_t[::1] rows = np.append(0, np.cumsum(widths[sentences])).astype(np.int64)
    cdef const int64_t[::1] order = np.argsort(sources, kind="stable").astype(np.int64)
    cdef int64_t size = rows[rows.shape[0] - 1], k, j, cell
    # Pages that are never written take no memory.
    arrays = [np.empty(size, np.int32) for _ in range(3)]
    cdef int32_t[::1] cells = arrays[0], firsts = arrays[1], seconds = arrays[2]
    cdef int32_t[::1] latest = np.full(np.max(targets, initial=0) + 1, -1, np.int32)
    cdef int32_t count = 0, source, target
    with nogil:
        for k in range(order.shape[0]):
            source, cell = sources[order[k]], rows[order[k]]
            for j in range(target_bounds[sentences[order[k]]], target_bounds[sentences[order[k]] + 1]):
                target = targets[j]
                if latest[target] < 0 or firsts[latest[target]] != source:
                    firsts[count], seconds[count], latest[target] = source, target, count
                    count += 1
                cells[cell] = latest[target]
                cell += 1
    return arrays[0], arrays[1][:count].copy(), arrays[2][:count].copy()


cdef class Direction:
    """One side's words, each explained by a word of the other side or by none.

    Attributes:
        bounds: The first word of each sentence, and the number of words last.
        unlinked: The weight of explaining each word by none, above 0. `expect` replaces it with
            the probability of that.
        jumps: The weight of each jump from `-REACH` to `REACH`, and of any other; all above 0.
        jump_counts: How often each is expected. `expect` adds to them.
        links: Filled by `expect` with the likeliest word of the other side for each word,
        strengths: and with its probability.
    """

    cdef const int64_t[::1] bounds
    cdef float[::1] unlinked, strengths, jumps
    cdef double[::1] jump_counts
    cdef int32_t[::1] links
    cdef float[::1] emissions, posteriors  # A row for each word of one sentence.

    def __init__(self, bounds, unlinked, jumps, jump_counts, links, strengths):
        self.bounds, self.unlinked, self.jumps = bounds, unlinked, jumps
        self.jump_counts, self.links, self.strengths = jump_counts, links, strengths
        self.emissions = np.empty(LONGEST * LONGEST, np.float32)
        self.posteriors = np.empty(LONGEST * LONGEST, np.float32)


def expect(
    const int32_t[::1] cells,
    const float[:, ::1] weights,
    float[:, ::1] counts,
    Direction source not None,
    Direction target not None,
    bint with_jumps,
    float agreement,
):
    """Add to `counts` how often each pair is expected to be linked, in both directions.

    `weights` has a row for each pair of `number_pairs`: the probability of its source word given
    its target word, and the reverse. No sentence has more than `MAX_WORDS` words, or none.
    With an `agreement` of 1, a link counts by the product of both directions' probabilities, as
    in Liang, Taskar and Klein's "Alignment by agreement"; with 0, by its own direction's.
    """
    cdef float[::1] scratch = np.empty(LONGEST * (LONGEST + 1), np.float32)
    cdef int64_t sentence, start = 0, i, j, height, width, pair
    cdef float one, other
    with nogil:
        for sentence in range(source.bounds.shape[0] - 1):
            height = source.bounds[sentence + 1] - source.bounds[sentence]
            width = target.bounds[sentence + 1] - target.bounds[sentence]
            for i in range(height):
                for j in range(width):
                    pair = cells[start + i * width + j]
                    source.emissions[i * width + j] = weights[pair, 0]
                    target.emissions[j * height + i] = weights[pair, 1]
            _explain(source, source.bounds[sentence], height, width, with_jumps, &scratch[0])
            _explain(target, target.bounds[sentence], width, height, with_jumps, &scratch[0])
            _link(source, source.bounds[sentence], height, target.bounds[sentence], width)
            _link(target, target.bounds[sentence], width, source.bounds[sentence], height)
            for i in range(height):
                for j in range(width):
                    pair = cells[start + i * width + j]
                    one, other = source.posteriors[i * width + j], target.posteriors[j * height + i]
                    counts[pair, 0] += one * (1 - agreement + agreement * other)
                    counts[pair, 1] += other * (1 - agreement + agreement * one)
            start += height * width


cdef void _explain(
    Direction side, int64_t first, int64_t words, int64_t states, bint with_jumps, float* scratch
) noexcept nogil:
    """Fill in the probability of each link of one sentence."""
    cdef int64_t word, i
    cdef float total
    if with_jumps:
        _forward_backward(side, first, words, states, scratch)
        return
    for word in range(words):
        total = side.unlinked[first + word] * states
        for i in range(word * states, (word + 1) * states):
            total += side.emissions[i]
        for i in range(word * states, (word + 1) * states):
            side.posteriors[i] = side.emissions[i] / total
        side.unlinked[first + word] *= states / total


cdef void _forward_backward(
    Direction side, int64_t first, int64_t words, int64_t states, float* before
) noexcept nogil:
    """A state is the word last linked to, which an unlinked word leaves as it is.

    Row `word` of `before` gets the probability of each state before that word.
    """
    cdef float[LONGEST] shares, scales, leaving, arriving, after
    cdef float[FAR] near, mirrored
    cdef float far = side.jumps[<int>FAR] / states, total, unlinked, linked, mass
    cdef float *now
    cdef float *emitted
    cdef float *posterior
    cdef int64_t word, i, jump
    for jump in range(FAR):
        near[jump] = mirrored[FAR - 1 - jump] = side.jumps[jump]
    for i in range(states):
        after[i], before[i] = 1, 1.0 / states
    _spread(after, shares, states, mirrored, far)  # What the jumps from each state add up to.

    for word in range(words):
        now, emitted = before + word * states, &side.emissions[word * states]
        posterior, unlinked = &side.posteriors[word * states], side.unlinked[first + word]
        for i in range(states):
            leaving[i] = now[i] / shares[i]
        _spread(leaving, posterior, states, near, far)
        total = unlinked
        for i in range(states):
            posterior[i] *= emitted[i]
            total += posterior[i]
        scales[word] = 1 / total
        for i in range(states):
            now[states + i] = (posterior[i] + now[i] * unlinked) * scales[word]

    for word in range(words - 1, -1, -1):
        now, emitted = before + word * states, &side.emissions[word * states]
        posterior, unlinked = &side.posteriors[word * states], side.unlinked[first + word]
        linked = 0
        for i in range(states):
            after[i] *= scales[word]
            posterior[i] *= after[i]
            linked += posterior[i]
            arriving[i] = after[i] * emitted[i]
        side.unlinked[first + word] = max(1 - linked, 0)
        if (first + word) % SAMPLED == 0:
            for jump in range(-REACH, REACH + 1):
                mass = 0
                for i in range(max(0, -jump), min(states, states - jump)):
                    mass += now[i] / shares[i] * arriving[i + jump]
                side.jump_counts[jump + REACH] += mass * near[jump + REACH]
                linked -= mass * near[jump + REACH]
            side.jump_counts[<int>FAR] += max(linked, 0)
        _spread(arriving, leaving, states, mirrored, far)
        for i in range(states):
            after[i] = leaving[i] / shares[i] + after[i] * unlinked


cdef inline void _spread(
    const float* given, float* out, int64_t size, const float* near, float far
) noexcept nogil:
    """Set each place of `out` to the sum of `given`, weighted by the jump from there to it."""
    cdef float[LONGEST + 2 * REACH] padded
    cdef float[FAR] weights
    cdef float total = 0, arrived
    cdef int64_t i, jump
    for jump in range(FAR):
        weights[jump] = near[FAR - 1 - jump]
    for i in range(REACH):
        padded[i] = padded[REACH + size + i] = 0
    for i in range(size):
        padded[REACH + i] = given[i]
        total += given[i]
    for i in range(size):
        arrived = total * far
        for jump in range(FAR):
            arrived += padded[i + jump] * weights[jump]
        out[i] = arrived


cdef void _link(
    Direction side, int64_t first, int64_t words, int64_t other_first, int64_t states
) noexcept nogil:
    cdef int64_t word, i, best
    cdef const float* posterior
    for word in range(words):
        posterior, best = &side.posteriors[word * states], 0
        for i in range(1, states):
            if posterior[i] > posterior[best]:
                best = i
        side.links[first + word], side.strengths[first + word] = other_first + best, posterior[best]
