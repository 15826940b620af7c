"""Glosses, abbreviations and examples, on texts where they go wrong easily."""

import numpy as np
import pytest
import spacy

from spacy_jngram import SuffixIndex
from spacy_jngram.pipeline.terms.sources import corpus_words, spaced_pipeline
from spacy_jngram.terms.glossary import entries, glossary_header, glossary_rows, with_examples
from spacy_jngram.terms.settings import Settings
from spacy_jngram.terms.spaced.extraction import terms_of
from spacy_jngram.terms.term import TermTable
from spacy_jngram.terms.unspaced.extraction import unspaced_terms


def listed(text, lang="ja"):
    index = SuffixIndex.build(text.splitlines())
    if lang in ("ja", "zh"):
        return with_examples(index, unspaced_terms(index, Settings()))
    words = corpus_words(index, spaced_pipeline(lang), lang=lang)
    return with_examples(index, terms_of(index, words, Settings()))


def glossary(text, lang="ja"):
    return {term.text: term for term in entries(listed(text, lang))}


@pytest.mark.parametrize(
    ("term", "bracket", "is_gloss"),
    [
        ("外箱", "ABS", False),
        ("予備部品", "もしあれば", False),
        ("ハウジング", "ABS", False),
        ("配線材料", "copper, tin", False),
        ("空白文字", "ASCII 32", False),
        ("中央処理装置", "CPU", True),
        ("抽象基底クラス", "Abstract Base Class, ABC", True),
        ("逆止弁", "check valve", True),
        ("逆止弁", "ぎゃくしべん", True),
    ],
)
def test_a_gloss_can_name_its_term(term, bracket, is_gloss):
    found = glossary(f"{term}（{bracket}）を調べる。その{term}が問題になる。")
    assert found[term].gloss == bracket * is_gloss


def test_capitals_after_unlike_terms_abbreviate_none():
    found = glossary("操作パネル（ABS）を外す。電池収納部（ABS）を開く。背面保護板（ABS）を戻す。")
    assert {found[term].gloss for term in ("操作パネル", "電池収納部", "背面保護板")} == {""}


@pytest.mark.parametrize(
    ("lang", "text", "term", "gloss"),
    [
        (
            "en",
            "The Big Blue Boat Club (B3C) meets here. B3C has a Boat Club. We joined B3C.",
            "Big Blue Boat Club",
            "B3C",
        ),
        ("ja", "中央処理装置（CPU）を積む。CPUが熱い。CPUを冷やす。", "中央処理装置", "CPU"),
        (
            "ja",
            "CPU（中央処理装置）を積む。中央処理装置が熱い。CPUを冷やす。",
            "CPU",
            "中央処理装置",
        ),
    ],
)
def test_an_abbreviation_shares_the_row_of_its_term(lang, text, term, gloss):
    found = glossary(text, lang)
    assert (found[term].gloss, found[term].count) == (gloss, 4)
    assert gloss not in found


@pytest.mark.parametrize(
    ("lang", "text"),
    [
        ("ja", "Node.jsを使う。Node.jsが動く。JSを書く。JSが速い。拡張子は .js だ。JSONを読む。"),
        ("zh", "我们使用 Node.js 和 JS，因为 JS 很快。安装 Node.js，再打开 .js 或 JSON。"),
        ("en", "We use Node.js for the server. JS is a language. We like JS and Node.js."),
    ],
)
def test_a_dotted_name_is_one_word(lang, text):
    found = glossary(text, lang)
    assert (found["Node.js"].count, found["JS"].count, found["JS"].variants) == (2, 2, ())
    assert not {"Node", "js"} & set(found)


@pytest.mark.parametrize("heading", ["「逆止弁」とは？", "逆止弁とは", "逆止弁とは何か？"])
def test_a_heading_is_no_example(heading):
    sentence = "逆止弁は、流体の逆流を防ぐ弁である。"
    assert glossary(f"{heading}\n{sentence}\n逆止弁を外す。")["逆止弁"].example == sentence


def test_an_abbreviation_ends_no_example():
    text = "It rains. We saw Mt. Fuji from the solar farm today. It was hot."
    assert (
        glossary(text, "en")["solar farm"].example == text[len("It rains. ") : -len(" It was hot.")]
    )


def test_a_question_is_no_example():
    text = "What is the purpose of a nacelle?\nIt rains. Each turbine has a nacelle."
    assert glossary(text, "en")["nacelle"].example == "Each turbine has a nacelle."


def test_a_rare_plural_ranks_by_its_own_use():
    frames = ["The {} is heavy.", "We cleaned the {} twice.", "A {} can fail.", "Check each {}."]
    uses = {"nacelle": 10, "gearbox": 5, "anemometer": 3, "inverter": 2}
    lines = [frame.format(word) for word, n in uses.items() for frame in frames * n]
    texts = listed("\n".join([*lines, "We saw two nacelles."]), "en").texts
    assert texts.index("nacelles") > max(map(texts.index, uses))


def test_korean_lists_nouns():
    text = (
        "가격이 올랐다. 금리가 내렸다. 가격이 올랐다. 중앙은행은 기준 금리를 빠르게 인상했다. "
        "전문가는 환율이 흔들린다고 말했습니다. 고속도로 통행료가 비싸며 보고서가 나왔어요."
    )
    assert {word for term in glossary(text, "ko") for word in term.split()} <= {
        *("가격", "금리", "중앙은행", "기준", "전문가", "환율", "고속도로", "통행료", "보고서"),
    }
    assert {"가격", "금리", "고속도로 통행료"} <= set(glossary(text, "ko"))


def test_translations_and_the_users_columns_are_kept():
    table = TermTable(["valve", "pump"], np.array([2, 1]), np.ones(2), np.ones(2, int), {})
    table = table.with_notes(translation=["弁", ""]).with_columns({"Status": ["", "rejected"]})
    nlp = spacy.blank("en")
    extractor = nlp.add_pipe("jngram_terms")
    extractor._use(table)
    extractor.from_bytes(extractor.to_bytes())
    valve, pump = extractor.terms
    assert (valve.translation, pump.columns) == ("弁", {"Status": "rejected"})
    row = dict(zip(glossary_header(table), next(glossary_rows(table)), strict=True))
    assert (list(row)[1], row["translation"], list(row)[-1]) == ("translation", "弁", "Status")
    doc = nlp("a pump and a valve")
    assert [span.text for span in doc.spans["terms"]] == ["valve"]
    assert [term.text for term in extractor.best_terms(doc)] == ["valve"]
