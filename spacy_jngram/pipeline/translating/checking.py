"""Checking a draft against itself, its source and a glossary."""

import logging
from collections.abc import Collection, Iterable, Iterator, Sequence
from itertools import filterfalse, groupby
from os import PathLike
from typing import Any

from ...errors import InputError, check_choice
from ...files.streams import Source, note
from ...reading.corpus import Document, ReadOptions
from ...reading.documents.sides import closeness
from ...reading.lists.entry import WordList
from ...reading.lists.reader import load_list, read_list
from ...reading.sources import Sources, writing_to
from ...reading.translation_units import TranslationUnit, read_drafts
from ...terms.bilingual.words import TaggedTexts
from ...terms.checking import findings
from ...terms.checking.concepts import Concept, allowed, concepts_of
from ...terms.checking.consistency import inconsistent_translations
from ...terms.checking.findings import Finding, Flag, Silenced
from ...terms.checking.spellings import mixed_spellings
from ...terms.checking.translations import missing_translations
from ...terms.checking.wording import unwanted_forms, uses_of
from .memory import Memory, language_of_texts, tagging_for

_DEFAULTS = ReadOptions()


def check_drafts(
    drafts: Sources | Iterable[Document | tuple[str, str]],
    glossary: Source | None = None,
    *,
    options: ReadOptions = _DEFAULTS,
    lang: str | None = None,
    ignore: Source | Iterable[str] = (),
    skip: Collection[str] = (),
) -> list[Finding]:
    """Return what needs a look in some drafts, in the order of the text.

    Args:
        drafts: Files, folders or globs of documents and translations; or `Document`s; or pairs of
            a source and its translation.
        glossary: A list in one language or two. Without one, translations are compared with each
            other.
        options: How to read the files. Its `field` names the side to check; by default the target.
        lang: The language of the drafts; by default the files' own, or guessed.
        ignore: Findings to pass over: words, or the path of a list of words or of findings.
        skip: Kinds of finding to leave out, such as "spelling".

    Raises:
        InputError: A file cannot be read, or there is no text.

    Examples:
        >>> first, *_ = check_drafts("examples/translations/solar.tmx")
        >>> first.kind, first.found, first.expected, first.line
        ('inconsistent', 'インバータ', 'パワーコンディショナ', 27)
    """
    for kind in skip:
        check_choice("skip", kind, findings.KINDS)
    silenced = Silenced(ignore)
    with writing_to([each for each in (glossary, ignore) if isinstance(each, str | PathLike)]):
        documents = _documents(drafts, options)
    if not documents:
        raise InputError("The drafts hold no text. Give a line that is not blank.")
    found = [
        finding
        for part in _by_language(documents)
        for finding in _Draft(part, lang).findings(glossary, skip)
    ]
    kept = [finding for finding in found if finding not in silenced]
    if len(kept) < len(found):
        logging.getLogger("spacy_jngram").warning(
            "passed over %d findings.", len(found) - len(kept)
        )
    return kept


def _documents(drafts: Any, options: ReadOptions) -> list[Document]:
    given: list[Any] = [drafts] if isinstance(drafts, str | PathLike) else list(drafts)
    if not given or isinstance(given[0], str | PathLike):
        return list(read_drafts(given, options))
    if isinstance(given[0], Document):
        return given
    return [
        Document(target, "", line, {}).having(other_side=source)
        for line, (source, target, *_) in enumerate(given, 1)
    ]


def _by_language(documents: list[Document]) -> Iterator[list[Document]]:
    """A folder may hold a catalogue for each language, which are checked apart."""

    def declared(document: Document) -> str:
        return document.unit.languages[0].lower().replace("_", "-") if document.unit else ""

    def language(document: Document) -> str:
        return declared(document).split("-")[0]

    if len(set(map(language, documents)) - {""}) < 2:
        return iter([documents])
    return (list(run) for _, run in groupby(sorted(documents, key=language), language))


class _Draft:
    """Documents in one language, some of which may have a source."""

    def __init__(self, documents: Sequence[Document], lang: str | None) -> None:
        self._documents = documents
        units = [TranslationUnit(each.other_side, each.text) for each in documents]
        codes = [each.unit.languages for each in documents if each.unit]
        lang = lang or language_of_texts(
            (each.target for each in units), (each[0] for each in codes)
        )
        self._memory = None
        if any(unit.source for unit in units):
            source_lang = language_of_texts(
                (each.source for each in units), (each[1] for each in codes)
            )
            self._memory = Memory(units, source_lang, lang)
            self._words = self._memory.target
        else:
            self._words = TaggedTexts([each.text for each in documents], tagging_for(lang))

    def findings(self, glossary: Source | None, skip: Collection[str]) -> list[Finding]:
        words, memory = self._words, self._memory
        flags: list[Flag] = []
        ruled: set[int] = set()  # The words whose spelling the glossary settles.
        concepts = [] if glossary is None else self._concepts(glossary)
        if concepts:
            forms = [each.translations for each in concepts]
            uses = uses_of(words, forms)
            flags += unwanted_forms(words, forms, uses)
            ruled = {word for use in uses for word in range(use.first, use.end)}
        if memory and any(each.terms and allowed(each.translations) for each in concepts):
            flags += missing_translations(memory.source, words, concepts)
        elif memory and findings.INCONSISTENT not in skip:
            flags += inconsistent_translations(memory.aligned, list(memory.terms()))
        if findings.SPELLING not in skip:
            spellings = (flag for flag in mixed_spellings(words) if flag.word not in ruled)
            flags += filterfalse(self._is_copied_code, spellings)
        wanted = (flag for flag in flags if flag.kind not in skip)
        return findings.placed(wanted, self._documents, words)

    def _is_copied_code(self, flag: Flag) -> bool:
        """A name in lower case that the source has too, such as `upload-pack`, is no choice."""
        is_name = flag.found.isascii() and flag.found.islower()
        return is_name and flag.found in self._documents[flag.text].other_side

    def _concepts(self, glossary: Source) -> list[Concept]:
        """Return the glossary's concepts, with the draft's language as that of the translations."""
        listed = read_list(glossary, "glossary")
        codes = {each.lang for entry in listed for each in entry.wordings}
        drafted = [code for code in codes if closeness(code, self._words.lang)]
        if len(codes) > 2 and drafted:
            listed = self._in_two_languages(glossary, listed, codes, min(drafted))
        concepts = concepts_of(listed)
        turned = [each.turned() for each in concepts]
        fits = [self._fit(each) for each in (concepts, turned)]
        if concepts and not max(fits):
            note(listed.path, "no term of this glossary occurs in the drafts.")
        has_translations = any(allowed(each.translations) for each in concepts)
        return concepts if fits[0] >= fits[1] and has_translations else turned

    def _in_two_languages(
        self, glossary: Source, listed: WordList, codes: set[str], drafted: str
    ) -> WordList:
        """Read a glossary of many languages again, in those of the draft and of its source."""
        source_lang = self._memory.source_lang if self._memory else ""
        source = max(sorted(codes - {drafted}), key=lambda code: closeness(code, source_lang))
        numbers = {code: at + 1 for at, code in listed.tables[0].languages.items()}
        columns = {
            "word": numbers.get(drafted, drafted),
            "translation": numbers.get(source, source),
        }
        return load_list(glossary, "glossary", columns=columns, quiet=True)

    def _fit(self, concepts: Sequence[Concept]) -> int:
        """How many terms occur in the source, and how many translations in the draft."""
        sides = [(self._words, [form for each in concepts for form in each.translations])]
        if self._memory:
            sides.append((self._memory.source, [form for each in concepts for form in each.terms]))
        return sum(len(set(words.find(forms).strings.tolist())) for words, forms in sides)
