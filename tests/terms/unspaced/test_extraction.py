import math
import random
from collections import Counter

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from spacy_jngram import SuffixIndex
from spacy_jngram.languages import ja
from spacy_jngram.reading.corpus import Document
from spacy_jngram.terms.glossary import with_examples
from spacy_jngram.terms.reference import Frequencies
from spacy_jngram.terms.settings import FILTERS, Settings
from spacy_jngram.terms.unspaced.candidates import NeighbourCounts
from spacy_jngram.terms.unspaced.cohesion import cohesion
from spacy_jngram.terms.unspaced.extraction import unspaced_terms
from spacy_jngram.terms.unspaced.kinds import Kind, kinds_of

FRAMES = [
    "{}を調べる。",
    "その{}が問題になる。",
    "ここでは{}について述べる。",
    "新しい説では、{}の値が高い。",
]


def terms(texts, reference=None, **options):
    return unspaced_terms(SuffixIndex.build(texts), Settings(**options), reference).texts


def framed(*words):
    return [frame.format(word) for word in words for frame in FRAMES]


def without(*names):
    return [other for other in FILTERS if other not in names]


@pytest.fixture(scope="module")
def listed(japanese):
    return terms(japanese)


def test_the_best_terms_say_what_the_text_is_about(listed):
    assert {"機械学習", "訓練データ", "損失関数", "ニューラルネットワーク"} <= set(listed[:15])


@pytest.mark.parametrize("term", ["学習", "問い合わせ", "X線画像", "教師あり学習", "勾配降下法"])
def test_parts_that_live_alone_and_mixed_scripts_are_kept(listed, term):
    assert term in listed


@pytest.mark.parametrize("text", ["械学習", "機械学", "ニューラル", "データを", "学習する", "こと"])
def test_fragments_and_grammar_are_dropped(listed, text):
    assert text not in listed


def test_no_ending_or_character_disqualifies_a_term():
    stems = "安全可能信頼耐久生産多様柔軟互換再現透明正確効率脆弱拡張保守"
    words = [f"{p}{stems[i : i + 2]}性" for p in ("", "非", "高", "低") for i in range(0, 30, 2)]
    words += ["サーバー", "税金", "アデノシン三リン酸", "X線", "ローマ・カトリック教会"]
    assert set(words) <= set(terms(framed(*words)))


def test_a_long_rare_term_is_found_by_its_flat_counts(japanese):
    rare = [
        "インプリケーショングラフを作る。",
        "次にインプリケーショングラフが要る。",
        "鉄橋を作る。",
        "次に鉄橋が要る。",
    ]
    found = terms([*japanese * 15, *rare])
    assert "インプリケーショングラフ" in found
    assert "鉄橋" not in found


@pytest.mark.parametrize(("name", "text"), [("fragments", "械学習"), ("edges", "こと")])
def test_a_filter_can_be_turned_off(japanese, name, text):
    assert text in terms(japanese, filters=without(name, "cutoff"))
    assert text not in terms(japanese, filters=without("cutoff"))


def test_limits(japanese):
    assert {len(text) for text in terms(japanese, min_length=3, max_length=4)} == {3, 4}
    assert terms(["犬。"], min_count=100) == []


@pytest.mark.parametrize(
    "reference", [SuffixIndex.build(framed("量子")), Frequencies({"量子": 0.3, "場所": 1e-6})]
)
def test_general_words_sink_unless_a_reference_says_otherwise(reference):
    texts = framed("場所", "量子")
    assert terms(texts)[:2] == ["量子", "場所"]
    assert terms(texts, reference, filters=without("cutoff"))[0] == "場所"


@pytest.mark.parametrize(
    "marking",
    [
        "これを{}と呼ぶ。",
        "{}（quoin）が要る。",
        "ここに「{}」がある。",
        "emphasis",
        "headings",
    ],
)
@pytest.mark.parametrize(("marked", "plain"), [("礎石列", "隅石列"), ("隅石列", "礎石列")])
def test_what_authors_mark_ranks_higher(marking, marked, plain):
    added = marking.format(marked)
    if added == marking:
        added = Document(f"これが{marked}だ。", "", 0, {}).having(**{marking: (marked,)})
    found = terms([*framed(marked, plain), added, f"これも{plain}だ。"])
    assert found.index(marked) < found.index(plain)


def test_a_defined_term_need_occur_only_once(japanese):
    once = ["この手法を逆誤差伝搬網と呼ぶ。", "この手法を順誤差伝搬網に使う。"]
    found = terms([*japanese, *once])
    assert "逆誤差伝搬網" in found
    assert "順誤差伝搬網" not in found


def test_a_language_with_no_list_gets_words_from_the_tokenizer():
    chosen = random.Random(0)
    words = ["ປະເທດ", "ໂຮງຮຽນ", "ພາສາ", "ເສດຖະກິດ", "ຫນັງສື", "ອາຫານ", "ທະນາຄານ", "ຕະຫຼາດ"]
    found = terms(["".join(chosen.choices(words, k=6)) for _ in range(200)])
    assert set(words) <= set(found)
    assert all(any(text.startswith(word) for word in words) for text in found)


def test_chinese():
    chosen = random.Random(0)
    words = ["机器学习", "神经网络", "目的", "数据"]
    others = [chr(0x5100 + i) for i in range(200)] + ["的", "是", "在", "，"] * 20
    texts = [
        "".join([*chosen.choices(others, k=4), word, *chosen.choices(others, k=4)])
        for word in words * 30
    ]
    found = terms(texts)
    assert set(found[:4]) == set(words)
    assert not {"器学习", "机器学", "的数据"} & set(found)


@given(st.lists(st.text("山川をが、\n", max_size=20), max_size=4))
def test_followers_and_cohesion_agree_with_plain_counts(texts):
    index = SuffixIndex.build(texts)
    kinds = {"山": Kind.CONTENT, "川": Kind.CONTENT, "を": Kind.OBJECT, "が": Kind.PARTICLE}
    for band in index.array.bands():
        strings = band.intervals(2, 4, 1).all_strings()
        followers = NeighbourCounts(band, kinds_of(index.alphabet, ja.PROFILE.unspaced)).followers(
            strings
        )
        weakest = cohesion(index.array, strings).weakest
        for i, text in enumerate(index.texts_of(strings)):
            expected = Counter()
            for char, count in index.neighbours(text).counts.items():
                expected[kinds.get(char, Kind.EDGE)] += count
            assert followers[i].tolist() == [expected[kind] for kind in range(Kind.KANA + 1)]
            rarer = (min(index.count(text[:k]), index.count(text[k:])) for k in range(1, len(text)))
            assert weakest[i] == index.count(text) / max(rarer)


PIECES = [
    "山",
    "川",
    "の",
    "を",
    "的",
    "又は",
    "サーバ",
    "ー",
    "・",
    " ",
    "C",
    "+",
    "1",
    "ก",
    "ั",
    "（",
    "）",
]


@settings(max_examples=40)
@given(
    st.lists(st.lists(st.sampled_from([*PIECES, "。", "と呼ぶ", "\n"])).map("".join), max_size=3),
    st.lists(st.sampled_from(FILTERS), unique=True),
    st.booleans(),
)
def test_any_text_gives_terms_that_stand_in_their_examples(texts, filters, by_document):
    index = SuffixIndex.build([*texts, "山"])
    table = unspaced_terms(index, Settings(filters=filters), by_document=by_document)
    assert len(set(table.texts)) == len(table)
    for term in with_examples(index, table):
        assert math.isfinite(term.score)
        assert 1 <= term.documents <= term.count
        assert term.count >= index.count(term.text) or {"C", "1"} & set(term.text)
        assert any(text in term.example for text in (term.text, *term.variants))
