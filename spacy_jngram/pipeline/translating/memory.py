"""Translation units with their languages, words, links and terms, each worked out once."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cache, cached_property
from os import PathLike
from typing import Any

from ...analysis.ready_made import has_analyzer
from ...errors import InputError
from ...index.suffix_index import SuffixIndex
from ...languages.known import is_unspaced
from ...reading.corpus import ReadOptions
from ...reading.documents.sides import closeness, source_documents
from ...reading.sources import Sources
from ...reading.translation_units import TranslationUnit, read_translations, turned
from ...terms.bilingual.candidates import AlignedUnits
from ...terms.bilingual.pairs import TermPair, term_pairs, without_bound_words
from ...terms.bilingual.words import TaggedTexts, Tagging
from ...terms.extraction import find_terms
from ...terms.glossary import entries
from ...terms.reference import Reference
from ...terms.settings import Settings
from ...terms.term import Term, TermTable
from ...text.language import guess_language
from ..export.opening import ENGLISH, open_model

_DEFAULTS = ReadOptions()
_TRIED_TERMS = 200  # So many of a list's terms show which side it is for.


@cache
def tagging_for(lang: str) -> Tagging:
    """Return the ready-made tagger of a language, or else plain words and spaCy's stop words."""
    if lang == ENGLISH or has_analyzer(lang):
        return Tagging(lang, open_model(lang).tokens)
    if is_unspaced(lang):
        return Tagging(lang)
    from ..terms.sources import stop_words

    return Tagging(lang, stop_words=stop_words(lang))


def language_of_texts(texts: Iterable[str], declared: Iterable[str] = ()) -> str:
    """Return the language that the files name, without its region, or else guess it."""
    code = next(filter(None, declared), "").lower().replace("_", "-").split("-")[0]
    return code if len(code) == 2 and code != "xx" else guess_language(texts)


def extracted_terms(
    index: SuffixIndex, lang: str, reference: Any = None, **settings: Any
) -> TermTable:
    """Return the terms of a corpus by the settings of `jngram_terms`, with one row for each."""

    def from_tokens(
        index: SuffixIndex, settings: Settings, reference: Reference | None
    ) -> TermTable:
        from ...terms.spaced.extraction import terms_of
        from ..terms.sources import corpus_words, spaced_pipeline

        words = corpus_words(index, spaced_pipeline(lang), lang=lang)
        return terms_of(index, words, settings, reference)

    if reference is not None:
        from ..terms.sources import reference_of

        reference = reference_of(reference)
    return entries(find_terms(index, Settings(**settings), reference, from_tokens))


@dataclass
class Memory:
    """Translation units in the direction that is wanted, and what is worked out from them."""

    units: Sequence[TranslationUnit]
    source_lang: str
    target_lang: str

    @classmethod
    def read(
        cls,
        translations: Sources | Iterable[tuple[str, ...]],
        options: ReadOptions = _DEFAULTS,
        lang: str | None = None,
        terms: Sequence[str] = (),
    ) -> "Memory":
        """Read files or pairs of texts. The source is the side that `options.field` names, or is in
        `lang`, or holds more of `terms`; or else the files' own.
        """
        given: Any = [translations] if isinstance(translations, str | PathLike) else translations
        given = list(given)
        if given and not isinstance(given[0], str | PathLike):
            units = [TranslationUnit(*each) for each in given]
        else:
            units = list(read_translations(given, options))
        if not any(unit.target for unit in units):
            raise InputError(
                "no unit has both its sides yet, so no term can be paired.",
                units[0].file or None if units else None,
            )
        memory = cls.of_units(units)
        if options.field is None and memory._is_backwards(lang, terms):
            units = [turned(unit) for unit in units if unit.target]
            memory = cls(units, memory.target_lang, memory.source_lang)
        return replace(memory, source_lang=lang or memory.source_lang)

    @classmethod
    def of_units(cls, units: Sequence[TranslationUnit]) -> "Memory":
        """Return units with their languages. Those of a file that runs the other way are turned."""
        usual = next((unit.languages for unit in units if all(unit.languages)), ("", ""))
        is_turned = {
            languages: all(map(closeness, languages[::-1], usual)) and not closeness(*languages)
            for languages in {unit.languages for unit in units}
        }
        units = [turned(unit) if is_turned[unit.languages] else unit for unit in units]
        source, target = (
            language_of_texts(
                (unit[:2][side] for unit in units), (unit.languages[side] for unit in units)
            )
            for side in (0, 1)
        )
        return cls(units, source, target)

    @property
    def languages(self) -> tuple[str, str]:
        """The codes of the source and the target."""
        return self.source_lang, self.target_lang

    def _is_backwards(self, lang: str | None, terms: Sequence[str]) -> bool:
        if lang is not None:
            return lang == self.target_lang != self.source_lang
        sides = (
            "\n".join(unit[:2][side] for unit in self.units).lower() for side in (0, 1) if terms
        )
        held = [sum(term.lower() in text for term in terms[:_TRIED_TERMS]) for text in sides]
        return bool(held) and held[1] > held[0]

    @cached_property
    def index(self) -> SuffixIndex:
        """The index of the source side, which knows the other."""
        return SuffixIndex.build(source_documents(self.units))

    @cached_property
    def source(self) -> TaggedTexts:
        """The words of the source side."""
        return TaggedTexts([unit.source for unit in self.units], tagging_for(self.source_lang))

    @cached_property
    def target(self) -> TaggedTexts:
        """The words of the target side."""
        return TaggedTexts([unit.target for unit in self.units], tagging_for(self.target_lang))

    @cached_property
    def aligned(self) -> AlignedUnits:
        """Both sides, with their words linked."""
        return AlignedUnits(self.source, self.target)

    def terms(self, **settings: Any) -> TermTable:
        """Return the terms of the source side that have a translation of their own."""
        return without_bound_words(extracted_terms(self.index, self.source_lang, **settings))

    def pairs(self, terms: Iterable[Term]) -> list[TermPair]:
        """Return these terms of the source side with their translations."""
        return term_pairs(self.units, self.aligned, list(terms))
