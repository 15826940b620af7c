"""The guided model's kernels against a plain sum over all splits."""

from itertools import accumulate, pairwise, product

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from spacy_jngram.segment.kernels._splitter import Splitter
from spacy_jngram.segment.kernels._trie import Trie
from spacy_jngram.segment.methods.guided import _features as layout
from spacy_jngram.segment.methods.guided import _usage
from spacy_jngram.segment.methods.guided._marginals import Splits
from spacy_jngram.segment.methods.guided.marked_text import MarkedText
from spacy_jngram.segment.methods.guided.string_features import count_usage, no_usage
from spacy_jngram.segment.methods.guided.weights import Weights
from spacy_jngram.text.scripts import Script, character_classes, code_points, scripts_of

LETTERS = "あい漢"


@st.composite
def models(draw):
    """A text, some of its own strings, and whole-number weights for them and the contexts."""
    text = draw(st.text(LETTERS, min_size=1, max_size=8))
    parts = sorted({text[i:j] for j in range(len(text) + 1) for i in range(j)})
    strings = draw(st.lists(st.sampled_from(parts), unique=True))
    random = np.random.RandomState(draw(st.integers(0, 99)))
    rows = random.randint(-9, 10, (len(strings), layout.COLUMNS)).astype(np.int8)
    return text, strings, rows, random.randint(-5, 6, layout.CONTEXTS).astype(np.int16)


def contexts_at(text, gap):
    scripts = [Script.SPACE] * 3 + scripts_of(code_points(text)).tolist() + [Script.SPACE] * 3
    around = scripts[gap : gap + 6]
    hints = [int(not 0 <= place < len(text)) for place in range(gap - 2, gap + 3)]
    pair = 16 * around[2] + around[3]
    triples = [256 * around[i] + 16 * around[i + 1] + around[i + 2] for i in (3, 2, 1, 0)]
    return [
        layout.TIES + pair,
        *(layout.TRIPLES + 4096 * table + triple for table, triple in enumerate(triples)),
        layout.HINT + hints[2],
        layout.HINTS_AROUND + int("".join(map(str, hints)), 2),
        layout.HINT_AND_SCRIPTS + 256 * int("".join(map(str, hints[1:4])), 2) + pair,
    ]


def scores(text, strings, rows, contexts, add):
    """Return the score of each set of cuts. `add` joins the two ways over a long known word."""
    row_of, found = dict(zip(strings, rows.astype(float), strict=True)), {}
    gaps = np.array([contexts[contexts_at(text, gap)].sum() for gap in range(len(text))], float)
    for start, length, column in product(range(len(text)), range(1, 5), range(layout.WORD_COLUMN)):
        string, gap = text[start : start + length], start - layout.LEAD + column
        if len(string) == length and string in row_of and 0 <= gap < len(text):
            gaps[gap] += row_of[string][column]
    for inner in product((False, True), repeat=len(text) - 1):
        cuts = (0, *(gap for gap, is_cut in enumerate(inner, 1) if is_cut))
        found[cuts] = gaps[list(cuts)].sum()
        for start, end in pairwise([*cuts, len(text)]):
            shapes = layout.SHAPES + layout.SHAPES_A_SCRIPT * int(scripts_of(ord(text[start])))
            found[cuts] += contexts[shapes + min(end - start - 1, layout.SHORT)]
            if text[start:end] in row_of:
                own = row_of[text[start:end]][layout.WORD_COLUMN]
                found[cuts] += own if end - start <= layout.SHORT else add(own, 0)
    return found


def splits_of(text, strings, rows, contexts):
    marked = MarkedText(*(column[: len(text)] for column in MarkedText.of([text])))
    weights = rows.astype(np.float32), contexts.astype(np.float32)
    return Splits(marked.codes, marked.matches(Trie(strings)), *weights)


@given(models())
def test_the_split_has_the_highest_score(model):
    text, strings, rows, contexts = model
    weights = Weights("".join(f"{s}\n" for s in strings), np.ones(len(strings)), rows, contexts)
    splitter = Splitter(None, None, character_classes(), False, weights.kernel)
    pieces = splitter.split(text)
    all_scores = scores(*model, max)
    assert "".join(pieces) == text
    assert all_scores[tuple(accumulate(map(len, pieces[:-1]), initial=0))] == max(
        all_scores.values()
    )


@given(
    models(),
    st.lists(
        st.sampled_from([layout.UNMARKED, layout.JOINED, layout.PARTED]), min_size=7, max_size=7
    ),
)
def test_probabilities_and_gradients_are_those_of_all_splits(model, marks):
    text, strings, rows, contexts = model
    rows, contexts, marks = rows / 10, contexts / 10, np.uint8([layout.PARTED, *marks][: len(text)])

    def weigh(rows, contexts):
        weights = {
            c: np.exp(s) for c, s in scores(text, strings, rows, contexts, np.logaddexp).items()
        }
        fits = lambda cuts: all(  # noqa: E731
            mark != (layout.JOINED if gap in cuts else layout.PARTED)
            for gap, mark in enumerate(marks)
        )
        return {cuts: weight for cuts, weight in weights.items() if fits(cuts)}, sum(
            weights.values()
        )

    fitting, total = weigh(rows, contexts)
    splits = splits_of(text, strings, rows, contexts)
    cuts = [sum(w for c, w in fitting.items() if gap in c) for gap in range(len(text))]
    assert splits.cut_probabilities(marks) == pytest.approx(
        np.divide(cuts, sum(fitting.values())), abs=1e-3
    )

    random = np.random.RandomState(0)
    steps = [1e-6 * random.standard_normal(each.shape) for each in (rows, contexts)]
    moved, moved_total = weigh(rows + steps[0], contexts + steps[1])
    rise = np.log(sum(moved.values()) / moved_total) - np.log(sum(fitting.values()) / total)
    gradients = splits.gradients(marks)
    assert sum(map(np.vdot, gradients, steps)) == pytest.approx(rise, abs=1e-8)


def test_usage_counts_only_what_is_marked():
    text = MarkedText.of(["東京\t都", "東\t京都", "東京都", "東\f京\t都"])
    tokyo, _ = count_usage(Trie(["東京", "都"]), text, no_usage(2)).tolist()
    assert tokyo[_usage.IS_WORD] == [2, 1]
    assert tokyo[_usage.CUT_AFTER] == [2, 2]
    assert tokyo[_usage.CUT_BEFORE : _usage.CUT_BEFORE + 3] == [[0, 4], [2, 1], [0, 0]]


@pytest.mark.parametrize("match", [(0, 3, 0), (-1, 1, 0), (0, 1, 1), (0, 0, 0)])
def test_a_match_outside_the_arrays_is_refused(match):
    codes, matches = np.zeros(2, np.uint8), np.int32([match])
    with pytest.raises(ValueError, match="range"):
        Splits(codes, matches, np.zeros((1, layout.COLUMNS), "f4"), np.zeros(layout.CONTEXTS, "f4"))
    with pytest.raises(ValueError, match="range"):
        _usage.tally(matches, codes, no_usage(1))
