from spacy_jngram.tagging import memo


def test_values_are_computed_once_and_the_cache_stays_bounded(monkeypatch):
    monkeypatch.setattr(memo, "_LIMIT", 3)
    asked = []
    doubles = memo.Memo(lambda key: asked.append(key) or 2 * key)
    assert doubles.each([1, 1, 2, 3, 4, 4]) == [2, 2, 4, 6, 8, 8]
    assert asked == [1, 2, 3, 4]
    assert len(doubles) <= 3
