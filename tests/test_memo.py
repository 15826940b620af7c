from spacy_jngram.memo import Memo


def test_values_are_computed_once_and_a_full_cache_keeps_its_oldest():
    asked = []
    doubles = Memo(lambda key: asked.append(key) or 2 * key, limit=4)
    assert doubles.each([1, 1, 2, 3, 4, 5, 5, 1]) == [2, 2, 4, 6, 8, 10, 10, 2]
    assert asked == [1, 2, 3, 4, 5]
    assert list(doubles) == [1, 2, 3, 5]
