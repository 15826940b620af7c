"""The analyzer's examples and words, from CoNLL-U and from word lists."""

import os
from collections.abc import Mapping
from functools import lru_cache
from pathlib import Path
from typing import Any

from ..errors import InputError
from ..reading.conllu import Sentence
from ..reading.conllu_cells import UNIVERSAL_TAGS
from ..reading.lists.entry import Entry
from ..segment.lists import checked_list
from ..storage.bundles import PathArg
from .analyses import INFLECTION, READING, TaggedWord, katakana, normalize

_POSSIBLE = {None, "SPACE", *UNIVERSAL_TAGS}


def checked(word: TaggedWord) -> TaggedWord:
    """Return a word with None for what it leaves empty, and refuse what spaCy could not hold.

    Only its features can be known to be empty.
    """
    if not isinstance(word, TaggedWord) or not all(isinstance(f, str | None) for f in word):
        raise InputError(f"{word!r:.60} is no tagged word. Give a TaggedWord that holds strings.")
    return _cleaned(word)


@lru_cache(1 << 16)  # Equal words are then one object, which saves memory too.
def _cleaned(word: TaggedWord) -> TaggedWord:
    form, tag, pos, features, lemma, reading, headword = (field or None for field in word)
    if form is None or pos not in _POSSIBLE:
        known = " ".join(UNIVERSAL_TAGS)
        problem = f"has the Universal tag {pos!r}; give one of {known}" if form else ""
        raise InputError(f"The word {word.form!r:.60} {problem or 'is empty'}.")
    if features and not all(pair.count("=") == 1 for pair in features.split("|")):
        raise InputError(f"The word {form!r:.60} has the features {features!r}; give Name=Value.")
    if form.isspace() or min(form) < " ":  # A dictionary holds no control character.
        return TaggedWord(form)
    lemma, reading, headword = (
        " ".join(normalize(text).split()) or None if text else None
        for text in (lemma, reading, headword)
    )
    features = _sorted(features) if features else word.features
    return TaggedWord(form, tag, pos, features, lemma, reading and katakana(reading), headword)


def _sorted(features: str) -> str:
    """Return features in spaCy's order."""
    pairs = (pair.split("=") for pair in features.split("|"))
    return "|".join(sorted(f"{name}={','.join(sorted(v.split(',')))}" for name, v in pairs))


def tagged_word(
    form: str, tag: str, pos: str, morph: str | None, lemma: str, headword: str = ""
) -> TaggedWord:
    """Return a word whose `morph` may hold its reading, and is None if nothing is known of it."""
    reading, others = None, []
    for pair in morph.split("|") if morph else ():
        if pair.startswith(f"{READING}="):
            reading = pair.removeprefix(f"{READING}=")
        else:
            others.append(pair)
    is_known = others or (morph is not None and reading is None)
    return TaggedWord(
        form,
        tag or None,
        pos or None,
        "|".join(others) if is_known else None,
        lemma or None,
        reading,
        headword or None,
    )


def conllu_example(sentence: Sentence) -> list[TaggedWord]:
    """Return the words of a sentence. `Reading`, `Inflection` and `Headword` may stand in MISC.

    An empty FEATS says that a word has no features only if another word of the sentence has some.
    """
    has_features = any(word.feats for word in sentence.words)
    words = []
    for word in sentence.words:
        misc = dict(pair.partition("=")[::2] for pair in word.misc)
        pairs = [f"{name}={misc[name]}" for name in (INFLECTION, READING) if name in misc]
        morph = "|".join(filter(None, [word.feats, *pairs])) or ("" if has_features else None)
        headword = misc.get("Headword", "")
        words.append(tagged_word(word.form, word.xpos, word.upos, morph, word.lemma, headword))
    return words


def read_tagged_words(path: PathArg) -> list[TaggedWord]:
    """Return the entries of a word list, each with all that its file says of it."""
    return [_listed_word(entry) for entry in checked_list(path)]


def forms_and_tagged_words(given: Any) -> tuple[Any, list[TaggedWord]]:
    """Return the forms of a user's words, as yet unchecked, and the words that bring more.

    They are given as the path of a list, or as strings and `TaggedWord`s.
    """
    if isinstance(given, os.PathLike) or (isinstance(given, str) and Path(given).is_file()):
        given = read_tagged_words(given)
    if isinstance(given, str | bytes):
        return given, []
    words = list(given)
    tagged = [checked(word) for word in words if isinstance(word, TaggedWord) and word.is_tagged]
    return [word.form if isinstance(word, TaggedWord) else word for word in words], tagged


def dictionary_of(given: Any) -> dict[TaggedWord, float]:
    """Return tagged words with their counts, from a path, a mapping to counts, or the words."""
    if isinstance(given, str | os.PathLike):
        return {_listed_word(entry): entry.count or 1 for entry in checked_list(given)}
    counts = given if isinstance(given, Mapping) else dict.fromkeys(given, 1)
    return {checked(word): count for word, count in counts.items()}


def _listed_word(entry: Entry) -> TaggedWord:
    """A tag that is itself a Universal one says nothing of the language's own."""
    tag = None if entry.tag.upper() == entry.pos else entry.tag
    features = f"{INFLECTION}={entry.inflection}" if entry.inflection else None
    reading = "".join(entry.reading.split())
    word = TaggedWord(entry.word, tag, entry.pos, features, entry.lemma, reading, entry.headword)
    try:
        return checked(word)
    except InputError as error:
        raise entry.error(error.message) from None
