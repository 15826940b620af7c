"""Bringing a user's glossary up to date with a corpus."""

import os
from dataclasses import dataclass
from itertools import compress
from os import PathLike
from typing import Any

import numpy as np

from ...errors import InputError, SettingError, check_range
from ...files.streams import STDIN, Source
from ...index.opening import names_saved_index, open_index
from ...index.suffix_index import SuffixIndex
from ...reading.corpus import ReadOptions
from ...reading.lists.entry import WordList
from ...reading.lists.reader import load_list
from ...reading.sources import Sources, expand_sources, writing_to
from ...reading.translation_units import holds_translations
from ...storage.atomic_replace import check_writable
from ...storage.locking import writing
from ...terms.glossary import glossary_header, glossary_rows, with_examples
from ...terms.spacing import is_spaced_corpus, is_spaced_list
from ...terms.term import Term, TermTable
from ...terms.updating import saving
from ...terms.updating.changes import (
    CHANGE,
    NEW,
    Changes,
    GlossaryUpdate,
    Matching,
    lacks_translation,
    refreshed,
)
from ...text.language import guess_language
from .memory import Memory, extracted_terms

_DEFAULTS = ReadOptions()


def update_glossary(
    glossary: Source,
    sources: Sources,
    *,
    bilingual: bool = False,
    options: ReadOptions = _DEFAULTS,
    lang: str | None = None,
    top: int | None = None,
    **settings: Any,
) -> GlossaryUpdate:
    """Add a corpus's new terms to a glossary and refresh its counts, and leave all else as it is.

    The file is replaced whole or not at all. Its column `change` marks the rows that are new, that
    no longer occur, or that got a translation. No term that has a row is added again.

    Args:
        glossary: A workbook, a table, a plain list or TBX.
        sources: The corpus, or one saved index.
        bilingual: Whether to pair the terms. They are paired anyway if both the glossary and the
            corpus hold translations.
        options: How to read the corpus.
        lang: The language of the terms; by default the files' own, or guessed.
        top: Look for new terms only among so many of the best.
        settings: `reference`, and the settings of the term extractor, such as `min_count`.

    Raises:
        InputError: A file cannot be read, or the glossary is in another language than the corpus.
        StorageError: The glossary cannot be replaced.

    Examples:
        >>> import pathlib
        >>> _ = pathlib.Path("own.csv").write_text("term,status\\ninverter,approved\\ngrid,\\n")
        >>> update_glossary("own.csv", "examples/translations/solar.tmx", bilingual=True, top=2)
        GlossaryUpdate(added=['junction box'], missing=['grid'], translated=['inverter'])
    """
    if top is not None:
        check_range("top", top, 0)
    corpus = Corpus.read(glossary, sources, bilingual, options, lang)
    return corpus.update(glossary, corpus.terms(**settings), top, glossary)[0]


@dataclass
class Corpus:
    """What a glossary is brought up to date with: the side that its terms are in, and any other."""

    index: SuffixIndex
    lang: str
    memory: Memory | None = None

    @classmethod
    def read(
        cls,
        glossary: Source,
        sources: Sources,
        bilingual: bool,
        options: ReadOptions,
        lang: str | None,
        open_corpus: Any = open_index,
    ) -> "Corpus":
        """Read the corpus for a glossary. That is read first, so a bad one costs no wait."""
        if os.fspath(glossary) == STDIN:
            raise SettingError("update is standard input; give the glossary's file.")
        listed = load_list(glossary, "glossary", quiet=True)
        check_writable(glossary)
        paths = list(map(str, [sources] if isinstance(sources, str | PathLike) else sources))
        with writing_to([glossary]):
            is_pairs = not (bilingual or names_saved_index(paths)) and all(
                holds_translations(path, options)
                for path in expand_sources(paths, options.encoding)
            )
            is_wanted = any(each.get("translation") for each in listed) or (
                "translation" in listed.tables[0].roles and not listed.form.startswith("TBX")
            )
            if bilingual or is_pairs:
                memory = Memory.read(paths, options, lang, listed.words)
                return cls(
                    memory.index, memory.source_lang, memory if bilingual or is_wanted else None
                )
            index = open_corpus(paths, options)
        return cls(index, lang or guess_language(index.texts()))

    @property
    def languages(self) -> tuple[str, str]:
        """The codes of the terms' language, and of their translations' or ""."""
        return self.lang, self.memory.target_lang if self.memory else ""

    def terms(self, **settings: Any) -> TermTable:
        """Return the terms of the corpus."""
        if self.memory:
            return self.memory.terms(**settings)
        return extracted_terms(self.index, self.lang, **settings)

    def update(
        self, glossary: Source, table: TermTable, top: int | None, output: Source | None
    ) -> tuple[GlossaryUpdate, WordList]:
        """Return what changes and the updated glossary, which is written to any `output`."""
        with writing(glossary):
            listed = load_list(glossary, "glossary", lang=self.lang)
            self._refuse_other_script(listed)
            changes = self._changes(listed, table, top)
            data, result = saving.updated(glossary, changes, self.lang)
            if output is not None:
                saving.save(data, output)
        return changes.summary(), result

    def _refuse_other_script(self, listed: WordList) -> None:
        is_spaced = is_spaced_corpus(self.index)
        if len(listed) > 2 and not any(
            is_spaced_list([word]) == is_spaced for word in listed.words
        ):
            message = (
                f"its terms, such as {listed.words[0]!r}, are not in the script of the corpus, "
                'so it was left alone. Name the right column with `columns="term=HEADER"`.'
            )
            raise InputError(message, listed.path)

    def _changes(self, listed: WordList, table: TermTable, top: int | None) -> Changes:
        found = list(table)
        matching = Matching(listed, found, self.lang)
        places = list(compress(range(len(found))[:top], matching.is_new))
        blank = [entry for entry in listed if self.memory and lacks_translation(entry)]
        if self.memory:
            asked = [*map(found.__getitem__, places), *(Term(entry.word, 0, 0) for entry in blank)]
            rows = [pair.cells() for pair in self.memory.pairs(asked)]
        else:
            new = with_examples(self.index, table.take(np.array(places, np.int64)))
            rows = [dict(zip(glossary_header(new), row, strict=True)) for row in glossary_rows(new)]
        pairs = dict(zip(map(id, blank), rows[len(places) :], strict=True))
        return Changes(
            listed,
            self.languages,
            [
                (entry, refreshed(entry, term, pairs.get(id(entry), {}), self.index, self.lang))
                for entry, term in zip(listed, matching.terms, strict=True)
            ],
            [row | {CHANGE: NEW} for row in rows[: len(places)]],
        )
