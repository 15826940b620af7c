import random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import spacy_jngram
from spacy_jngram import SettingError, SuffixIndex
from spacy_jngram.index import merging, shards, suffix_array
from spacy_jngram.index.memory import parse_budget
from spacy_jngram.segment.segmenter import Segmenter
from spacy_jngram.segment.settings import METHODS
from spacy_jngram.segment.settings import Settings as UnitSettings
from spacy_jngram.terms.nagao import nagao_terms
from spacy_jngram.terms.phrases import set_phrases
from spacy_jngram.terms.settings import Settings
from spacy_jngram.terms.unspaced.extraction import unspaced_terms

corpora = st.lists(st.text("ab猫𠮷\n", max_size=20), max_size=8)


def contents(index):
    """Everything that an index says. Suffixes equal to the line's end may lie in any order."""
    text = index.decode(index.array.text)
    suffixes = [text[at : text.index("\n", at)] for at in index.array.suffixes.tolist()]
    origins = [column.tolist() for column in index.origins.to_arrays().values()]
    return (
        text,
        suffixes,
        sorted(index.array.suffixes.tolist()),
        index.array.lcp.tolist(),
        origins,
    )


@pytest.fixture(scope="module")
def documents(examples):
    return list(spacy_jngram.read_documents([examples / "ja"]))


@pytest.fixture(scope="module")
def both(documents):
    sharded = SuffixIndex.build(documents[:50], memory="100kB").add(documents[50:], memory="100kB")
    return SuffixIndex.build(documents), sharded


@settings(max_examples=20)
@given(corpora, corpora, st.integers(1, 30))
def test_shards_and_additions_give_what_one_sort_does(first, later, size):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(shards, "MAX_SHARD", size)
        sharded = SuffixIndex.build(first + later, memory="1MB")
        added = SuffixIndex.build(first).add(later)
    assert contents(sharded) == contents(added) == contents(SuffixIndex.build(first + later))


def test_long_lines_that_several_shards_hold(monkeypatch):
    line = "".join(random.Random(0).choices("ab", k=600))
    texts = [line + "b", line, line[:400] + "c" + line[401:], line + "a", "a" * 300, "a" * 290]
    monkeypatch.setattr(shards, "MAX_SHARD", 100)
    assert contents(SuffixIndex.build(texts, memory="1MB")) == contents(SuffixIndex.build(texts))


def test_concordances_and_neighbours_are_identical(both):
    one, sharded = both
    assert sharded.kwic("学習", sort="right") == one.kwic("学習", sort="right")
    assert sharded.inspect("データ") == one.inspect("データ")
    assert list(sharded.ngrams(3)) == list(one.ngrams(3))


@pytest.mark.parametrize("extract", [nagao_terms, unspaced_terms, set_phrases])
def test_terms_are_identical(both, extract):
    one, sharded = (list(extract(index, Settings())) for index in both)
    assert sharded == one


@pytest.mark.parametrize("method", METHODS)
def test_units_are_identical(both, method):
    one, sharded = (Segmenter.learn(index, UnitSettings(method)).to_bundle() for index in both)
    assert sharded.to_bytes() == one.to_bytes()


def test_adding_to_a_saved_index_sorts_only_the_new_text(documents, tmp_path, monkeypatch):
    SuffixIndex.build(documents, path=tmp_path / "index")
    sizes, sort = [], shards.sort_suffixes
    monkeypatch.setattr(shards, "sort_suffixes", lambda t, c: sizes.append(len(t)) or sort(t, c))
    SuffixIndex.load(tmp_path / "index").add(["鮟鱇の学習"])
    assert sizes == [7]
    assert SuffixIndex.load(tmp_path / "index").count("鮟鱇の学") == 1


def test_a_failed_addition_leaves_the_index_whole(tmp_path):
    index = SuffixIndex.build(["猫"], path=tmp_path / "index")
    with pytest.raises(spacy_jngram.InputError):
        index.add(["猫", None])
    assert SuffixIndex.load(tmp_path / "index").count("猫") == 1
    assert [path.name for path in tmp_path.iterdir()] == ["index"]


def test_budgets():
    assert [parse_budget(size) for size in ("300MB", "1.5g", "2 MiB", 10**6)] == [
        3e8,
        15e8,
        2**21,
        1e6,
    ]
    for bad in ("300", "lots", "-1GB"):
        with pytest.raises(SettingError, match="300MB"):
            parse_budget(bad)


def test_a_common_symbol_is_merged_in_small_parts(monkeypatch):
    texts = ["のに。", "の" * 30, "のの、のは"] * 30
    sizes, merge = [], merging._merge_band

    def measured(text, runs):
        sizes.append(sum(run.high - run.low for run in runs))
        return merge(text, runs)

    monkeypatch.setattr(merging, "_merge_band", measured)
    monkeypatch.setattr(shards, "MAX_SHARD", 300)
    monkeypatch.setattr(suffix_array, "band_size", lambda _: 30)
    assert contents(SuffixIndex.build(texts, memory="1MB")) == contents(SuffixIndex.build(texts))
    assert max(sizes) <= 60
