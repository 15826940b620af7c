import re

import pytest

from spacy_jngram import SuffixIndex
from spacy_jngram.languages.known import is_unspaced, profile_of, profiles
from spacy_jngram.languages.profile import ROLES
from spacy_jngram.terms.spacing import unspaced_language


def test_the_unspaced_languages():
    assert list(filter(is_unspaced, profiles())) == ["ja", "km", "lo", "my", "th", "zh"]
    assert profile_of("known") is profile_of("fi")


@pytest.mark.parametrize("lang", profiles())
def test_no_pattern_matches_everything(lang):
    profile = profile_of(lang)
    markers = profile.markers
    patterns = *profile.unspaced.no_terms, *markers.false_alarms, *markers.short_names
    assert not any(re.match(pattern, "") for pattern in patterns)


@pytest.mark.parametrize("lang", ["ja", "zh"])
def test_a_grammar_names_only_known_roles(lang):
    grammar = profile_of(lang).unspaced.grammar
    in_patterns = re.findall("[A-Za-z9]", "".join([*grammar.broken, *grammar.doubts]))
    named = {*grammar.tags.values(), *grammar.features.values(), *grammar.words, *in_patterns}
    assert named <= set(ROLES)


@pytest.mark.parametrize(
    ("text", "lang"),
    [
        ("東京都の人口統計", "ja"),
        ("データ構造", "ja"),
        ("数据结构 API", "zh"),
        ("ภาษาไทย", "th"),
        ("ພາສາລາວ", "lo"),
        ("plain", "xx"),
    ],
)
def test_letters_tell_the_language(text, lang):
    assert unspaced_language(SuffixIndex.build([text])) == lang
