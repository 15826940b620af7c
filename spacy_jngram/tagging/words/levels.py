"""The level of a word in a level list, by its part of speech where the list gives one."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from ...memo import Memo
from ..cache_sizes import CACHED_WORDS
from ..lexicon import WordLookup
from ..textbook.chunks import split_chunk
from .occurrences import Found, Lasts, Occurrence, join

NAME, OFF_LIST = "name", "off-list"

_PLAIN_VERBS = ("VB", "VBP", "VBZ", "VBD", "MD")
_INFLECTED = ("NOUN", "PROPN", "VERB", "AUX")
# Lists of headwords, such as the NGSL, leave these forms to their pronoun.
_PRONOUNS = {
    form: forms[0]
    for forms in (
        ("i", "me", "my", "mine", "myself"),
        ("you", "your", "yours", "yourself", "yourselves"),
        ("he", "him", "his", "himself"),
        ("she", "her", "hers", "herself"),
        ("it", "its", "itself"),
        ("we", "us", "our", "ours", "ourselves"),
        ("they", "them", "their", "theirs", "themselves"),
        ("who", "whom", "whose"),
    )
    for form in forms
}


class Entry(NamedTuple):
    """One spelling of a listed word or phrase. `classes` are Universal tags; none means any."""

    spelling: str
    classes: tuple[str, ...]
    level: str


class Grader(ABC):
    """Gives occurrences their levels. `names` are the levels, easiest first."""

    def __init__(self, names: Sequence[str]) -> None:
        self.names = tuple(names)
        self._all = (*names, NAME, OFF_LIST)
        self._places = {name: place for place, name in enumerate(self._all)}
        self._ranks = Memo(self._rank, CACHED_WORDS)

    def level(self, uses: Iterable[Occurrence]) -> str:
        """Return the easiest level of some uses of a word, or else `NAME` or `OFF_LIST`."""
        return self._all[min(map(self._ranks.__getitem__, uses))]

    @abstractmethod
    def _rank(self, word: Occurrence) -> int:
        """Return the place of a word's level among `_places`."""


class LevelList(Grader):
    """A level list of English words and phrases."""

    def __init__(self, entries: Iterable[Entry], names: Sequence[str], lexicon: WordLookup) -> None:
        super().__init__(names)
        self._lexicon = lexicon
        self._entries: dict[str, list[Entry]] = {}
        self._phrases: dict[str, list[tuple[list[str], Entry]]] = {}  # By their first word.
        for entry in entries:
            self._add(entry)
        for phrases in self._phrases.values():
            phrases.sort(key=lambda phrase: -len(phrase[0]))

    def join_phrases(self, found: Found, lasts: Lasts) -> None:
        """Make one word of each listed phrase, taking the longest from left to right."""
        phrases = self._phrases
        for first, word in enumerate(found):
            if word is None:
                continue
            lemma, surface = word.lemma.lower(), word.surface.lower()
            if lemma not in phrases and surface not in phrases:
                continue
            for forms, entry in (*phrases.get(surface, ()), *phrases.get(lemma, ())):
                parts, end = _matching(forms, found, lasts, first)
                if parts and _can_be(parts, entry.classes):
                    join(found, lasts, first, end - 1, _phrase(parts, entry))
                    break

    def _add(self, entry: Entry) -> None:
        key = entry.spelling.lower()
        self._entries.setdefault(key, []).append(entry)
        forms = [
            form for run in key.split() for form in (split_chunk(run) if "'" in run else [run])
        ]
        if " " in key:
            self._phrases.setdefault(forms[0], []).append((forms, entry))
        elif len(forms) > 1:  # A contraction is counted as two words.
            for form in forms:
                self._entries.setdefault(form, []).append(entry._replace(spelling=form, classes=()))

    def _rank(self, word: Occurrence) -> int:
        if word.tag == "POS":  # The 's of a possessive is grammar, which lists leave out.
            return 0
        if entries := self._listed(word):
            return min(self._places[entry.level] for entry in entries)
        if word.pos == "PROPN":
            return self._places[NAME]
        # A compound is as hard as its hardest part, so names within it count for nothing.
        ranks = [self._ranks[part] for part in word.parts or self._split(word)]
        graded = [rank for rank in ranks if rank != self._places[NAME]]
        return max(graded or ranks, default=self._places[OFF_LIST])

    def _listed(self, word: Occurrence) -> list[Entry]:
        """Return the entries that come closest to this use of a word."""
        forms = [word.lemma.lower(), word.surface.lower()]
        if "-" in word.lemma:
            forms += [forms[0].replace("-", joint) for joint in (" ", "")]
        own = [entry for form in forms for entry in self._entries.get(form, ())]
        if word.pos == "PROPN":  # Mr. Green is no colour, but a list may write "monday".
            (small,) = self._lexicon.words([word.lemma.lower()])
            is_common = small.known and self._lexicon.tagset.rows[small.rows[0]].pos != "PROPN"
            return [entry for entry in own if not (is_common and entry.spelling.islower())]
        pos = {"RP": "ADV", "PRP$": "DET", "WP$": "DET"}.get(word.tag, word.pos)
        # "Tired" may be tagged as a participle, and "painted" as an adjective.
        classes = {pos, "ADJ"} if word.tag in ("VBN", "VBG") else {pos}
        fitting = [
            entry
            for entry in own
            if not entry.classes
            or pos in entry.classes
            or (entry.spelling == word.surface and classes.intersection(entry.classes))
        ]
        # Lists and taggers draw other lines differently ("today", "many"), but not this one.
        other = {"NOUN": "VERB", "VERB": "NOUN"}.get(pos)
        return fitting or self._of_base(word) or [e for e in own if e.classes[0] != other]

    def _of_base(self, word: Occurrence) -> list[Entry]:
        """Return the entries of the word that an unlisted one is a form of: "painted", "my"."""
        form, rows = word.surface.lower(), self._lexicon.tagset.rows
        if form in self._entries or not word.in_dictionary:
            return []
        if word.pos in ("PRON", "DET"):
            return self._entries.get(_PRONOUNS.get(form, ""), [])
        if word.pos not in ("ADJ", "NOUN"):
            return []
        (read,) = self._lexicon.words([word.lemma.lower()])
        return [
            entry
            for row, lemma in zip(read.rows, read.lemmas, strict=True)
            if rows[row].penn in ("VBN", "VBG", "NNS")
            for entry in self._entries.get(lemma, ())
            if not entry.classes or rows[row].pos in entry.classes
        ]

    def _split(self, word: Occurrence) -> list[Occurrence]:
        """Return the parts of a dictionary entry of several words, such as "well-known"."""
        parts = word.lemma.replace("-", " ").split()
        is_compound = len(parts) > 1 and word.in_dictionary and len(parts[0]) > 1
        return [Occurrence(part, part, "X", True) for part in parts] if is_compound else []


def _matching(
    forms: list[str], found: Found, lasts: Lasts, at: int
) -> tuple[tuple[Occurrence, ...], int]:
    """Return the words from `at` on that spell `forms`, if they do, and where they end."""
    parts = []
    for form in forms:
        word = found[at]  # A boundary, which is None, closes the list.
        if word is None or not (
            word.surface.lower() == form or (word.pos in _INFLECTED and word.lemma.lower() == form)
        ):
            return (), at
        parts.append(word)
        at = lasts.get(at, at) + 1
    return tuple(parts), at


def _can_be(parts: tuple[Occurrence, ...], classes: tuple[str, ...]) -> bool:
    """Tell the phrase from the same words in "the bus stops here" or "it is used to cut"."""
    first, last = parts[0], parts[-1]
    if not classes:
        return True
    if classes[0] == "AUX":
        return last.pos == "PART" and (first.tag in _PLAIN_VERBS or first.lemma == "have")
    if classes[0] == "VERB":
        return first.pos in ("VERB", "AUX")
    return last.pos != "PART" and not any(part.tag in _PLAIN_VERBS for part in parts)


def _phrase(parts: tuple[Occurrence, ...], entry: Entry) -> Occurrence:
    first = parts[0]
    surface = " ".join(part.surface for part in parts).replace(" '", "'")
    head = first if first.pos in ("VERB", "AUX", "ADP") else parts[-1]
    pos = entry.classes[0] if entry.classes else head.pos
    known = all(part.in_dictionary for part in parts)
    return Occurrence(surface, entry.spelling, pos, known, "", first.has_capital, parts)
