from itertools import chain

from hypothesis import given
from hypothesis import strategies as st

from spacy_jngram.tagging.kernels._fits import Fits

NUMBERS = st.integers(0, 9)
LISTS = st.lists(st.tuples(NUMBERS, st.none() | st.frozensets(NUMBERS)), max_size=4)
AFFIXES = st.dictionaries(st.text("ab", min_size=1, max_size=3), LISTS, max_size=4)


@given(
    rows=st.lists(NUMBERS, min_size=1, max_size=64).map(tuple),
    added=st.lists(st.tuples(LISTS, st.integers(0, 2**64 - 1)), max_size=4),
    text=st.text("ab", max_size=4),
    endings=AFFIXES,
    starts=AFFIXES,
    exceptions=st.lists(st.tuples(NUMBERS, NUMBERS, st.lists(NUMBERS).map(tuple)), max_size=4),
)
def test_a_record_holds_the_readings_that_fit(rows, added, text, endings, starts, exceptions):
    every, expected = (1 << len(rows)) - 1, dict.fromkeys(range(10), 0)
    affixed = [each for ending, each in endings.items() if text.endswith(ending)]
    affixed += [each for start, each in starts.items() if text.startswith(start)]
    for predicates, readings in added + [(each, every) for each in affixed]:
        for predicate, allowed in predicates:
            fitting = [allowed is None or row in allowed for row in rows]
            expected[predicate] |= readings & sum(fits << at for at, fits in enumerate(fitting))
    for predicate, wanted, unwanted in exceptions:
        fitting = expected[wanted]
        for other in unwanted:
            fitting &= ~expected[other]
        expected[predicate] |= fitting

    first = Fits(rows)
    for predicates, readings in added:
        first.add(predicates, readings)
    fits = Fits(rows, first.record())
    fits.add_affixes(text, endings, starts, 3)
    fits.add_exceptions(exceptions)
    cells = sorted((predicate, bits) for predicate, bits in expected.items() if bits)
    assert list(memoryview(fits.record()).cast("Q")) == [len(cells), every, *chain(*cells)]
