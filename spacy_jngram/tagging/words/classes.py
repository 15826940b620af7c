"""Kinds of word that users name: parts of speech, and what a teacher takes as known."""

import re
from collections.abc import Iterable

from ...errors import SettingError, check_choice
from ...reading.conllu_cells import UNIVERSAL_TAGS
from .occurrences import Occurrence

ASSUMABLE = ("nationalities", "numbers", "interjections")

_NATIONALITIES = """
    Afghan African Albanian Algerian American Angolan Arab Arabian Arabic Argentine Argentinian
    Armenian Asian Australian Austrian Azerbaijani Bahraini Bangladeshi Belarusian Belgian Bengali
    Bhutanese Bolivian Bosnian Brazilian British Briton Bulgarian Burmese Cambodian Cameroonian
    Canadian Cantonese Catalan Chilean Chinese Colombian Congolese Croatian Cuban Cypriot Czech Dane
    Danish Dominican Dutch Ecuadorian Egyptian Emirati English Eritrean Estonian Ethiopian European
    Fijian Filipino Finn Finnish Flemish French Georgian German Ghanaian Greek Guatemalan Guinean
    Haitian Hawaiian Hebrew Hindi Honduran Hungarian Icelandic Indian Indonesian Iranian Iraqi Irish
    Israeli Italian Ivorian Jamaican Japanese Jordanian Kazakh Kenyan Korean Kurdish Kuwaiti Kyrgyz
    Lankan Lao Laotian Latin Latvian Lebanese Liberian Libyan Lithuanian Macedonian Malagasy
    Malawian Malay Malaysian Malian Maltese Mandarin Maori Mexican Moldovan Mongolian Moroccan
    Mozambican Namibian Nepalese Nepali Nicaraguan Nigerian Norwegian Omani Pakistani Palestinian
    Panamanian Paraguayan Persian Peruvian Philippine Polish Portuguese Qatari Romanian Russian
    Rwandan Salvadoran Samoan Saudi Scandinavian Scot Scottish Senegalese Serbian Singaporean Slovak
    Slovenian Somali Spaniard Spanish Sudanese Swahili Swede Swedish Swiss Syrian Taiwanese Tajik
    Tamil Tanzanian Thai Tibetan Tongan Tunisian Turk Turkish Turkmen Ugandan Ukrainian Urdu
    Uruguayan Uzbek Venezuelan Vietnamese Welsh Yemeni Zambian Zimbabwean
"""
_PEOPLES = frozenset(_NATIONALITIES.lower().split())
# The number words that are not tagged as numbers: ordinals, and "hundreds".
_NUMBER_WORD = re.compile(
    r"(?:[a-z]+ty-)?(?:first|second|third|(?:four|fif|six|seven|eigh|nin|ten|eleven|twelf)th)"
    r"|[a-z]+(?:teen|tie)th|(?:hundred|thousand|[mb]illion)(?:th)?|zero"
)


def _names(given: str | Iterable[str]) -> list[str]:
    """Take "a,b" as well as a list."""
    items = [given] if isinstance(given, str) else given
    return [name for item in items for name in re.split(r"[,、，\s]+", item) if name]


class WordClasses:
    """Parts of speech: Universal tags, or those of the model's own set such as NNS and 名詞.

    An own tag also stands for its subclasses, so 名詞 includes 名詞-普通名詞-一般.
    """

    def __init__(self, names: str | Iterable[str]) -> None:
        self._names = {name.upper() for name in _names(names)}

    def __bool__(self) -> bool:
        return bool(self._names)

    def hold(self, pos: str, tag: str) -> bool:
        """Tell whether a word with this Universal tag and this own tag is of one of the classes."""
        return pos in self._names or not self._names.isdisjoint(_with_superclasses(tag))

    def check(self, tags: Iterable[str]) -> None:
        """Refuse a name that is neither a Universal tag nor among the own `tags` of a text."""
        known = {each for tag in tags for each in _with_superclasses(tag)}
        for name in sorted(self._names - known - set(UNIVERSAL_TAGS)):
            raise SettingError(
                f"pos is {name!r}, which no word has. Give a tag of the model's own, or any of: "
                f"{', '.join(UNIVERSAL_TAGS)}."
            )


def _with_superclasses(tag: str) -> list[str]:
    parts = tag.upper().split("-")
    return ["-".join(parts[:size]) for size in range(1, len(parts) + 1)]


class AssumedWords:
    """Tells whether a word is of one of the `ASSUMABLE` kinds that a learner is taken to know."""

    def __init__(self, kinds: str | Iterable[str]) -> None:
        self._kinds = set(_names(kinds))
        if "all" in self._kinds:
            self._kinds = (self._kinds - {"all"}) | set(ASSUMABLE)
        for kind in sorted(self._kinds):
            check_choice("assume_known", kind, (*ASSUMABLE, "all"))

    def __bool__(self) -> bool:
        return bool(self._kinds)

    def __call__(self, word: Occurrence) -> bool:
        """Tell whether the word is of one of the kinds."""
        return bool(self._kinds) and _kind(word) in self._kinds


def _kind(word: Occurrence) -> str | None:
    lemma = word.lemma.lower()
    if word.pos == "INTJ":
        return "interjections"
    is_second_of_time = lemma == "second" and word.pos in ("NOUN", "VERB")
    if word.pos == "NUM" or (_NUMBER_WORD.fullmatch(lemma) and not is_second_of_time):
        return "numbers"
    # "Polish" is not "polish", but a learner may write "japanese".
    is_capitalised = word.lemma[:1].isupper() or word.pos == "ADJ"
    return "nationalities" if lemma in _PEOPLES and is_capitalised else None
