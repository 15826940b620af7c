"""The `jngram_terms` component."""

import logging
from collections.abc import Callable, Iterable, Iterator
from dataclasses import asdict, replace
from functools import cached_property, partial
from itertools import islice
from typing import Any

import numpy as np
from spacy.language import Language
from spacy.tokens import Doc
from spacy.training import Example
from spacy.vocab import Vocab

from ...errors import NotLearnedError, SettingError, check_choice, check_range
from ...index.suffix_index import SuffixIndex
from ...storage.bundles import Bundle, PathArg
from ...tables.formats import TABLE_FORMATS, output_format
from ...tables.writing import output_file, save_table
from ...terms.exports import EXPORT_FORMATS, write_export
from ...terms.extraction import check_takes_reference, find_terms, without
from ...terms.glossary import glossary_header, glossary_rows, with_examples
from ...terms.lists import read_terms
from ...terms.matching import rank_in_document
from ...terms.reference import Reference
from ...terms.settings import Marking, Settings
from ...terms.spacing import is_spaced_list
from ...terms.statuses import is_rejected
from ...terms.term import Term, TermTable
from ...writers.columns import Spans, Tokens
from ..doc_texts import Read, annotated, read
from ..learning import GetExamples, LearningPart, how_to_teach
from .scorer import score_term_spans
from .sources import listed_terms, reference_of, terms_from_tokens
from .spans import LABEL, TermMarker

_BATCH_TOKENS = 1 << 14  # The Docs of a batch then stay in the processor's cache.
_TERMS_WITH_EXAMPLES = 5_000  # Their sentences add about a megabyte to a saved pipeline.


class _Learned:
    """A table of terms, and the forms of it that are made on first use."""

    def __init__(self, table: TermTable, marking: Marking) -> None:
        self.table = table
        self._marking = marking

    @cached_property
    def terms(self) -> list[Term]:
        return list(self.table)

    @cached_property
    def accepted(self) -> TermTable:
        """The rows that the user has not marked as rejected."""
        if not self.table.columns:
            return self.table
        return self.table.take(np.flatnonzero([not is_rejected(t.columns) for t in self.terms]))

    @cached_property
    def marker(self) -> TermMarker:
        return TermMarker(self.accepted, self._marking)


class TermExtractor(LearningPart):
    """Lists the terms of a corpus, and marks them in `doc.spans` of any later Doc.

    Make it with `nlp.add_pipe("jngram_terms", config={...})`; `docs/terms.md` lists the settings.
    Until it has learned or loaded its terms, using it raises `NotLearnedError`.

    Examples:
        >>> nlp = spacy_jngram.load("ja")
        >>> extractor = nlp.add_pipe("jngram_terms")
        >>> nlp = spacy_jngram.learn(nlp, ["逆止弁を開く。", "逆止弁が閉じる。"])
        >>> doc = nlp("逆止弁だ。")
        >>> extractor.terms[0].text, [span.text for span in doc.spans["terms"]]
        ('逆止弁', ['逆止弁'])
    """

    kind = "term list"
    format = 1

    def __init__(
        self,
        vocab: Vocab,
        name: str,
        settings: Settings,
        marking: Marking,
        scorer: Callable[..., dict[str, Any]] | None = None,
        stop_file: str | None = None,
    ) -> None:
        self.vocab = vocab
        self.name = name
        self.settings = settings
        self.marking = marking
        self.scorer = scorer or score_term_spans
        # It is read at learning, so that a saved pipeline opens without the file.
        self._stop_file = stop_file
        vocab.strings.add(LABEL)
        self._reference: Reference | None = None
        self._state: _Learned | None = None

    @property
    def is_learned(self) -> bool:
        """Whether the component has its terms."""
        return self._state is not None

    @property
    def _learned(self) -> _Learned:
        if self._state is None:
            raise NotLearnedError(how_to_teach(self.name, f"components.{self.name}"))
        return self._state

    def _use(self, table: TermTable | None) -> None:
        self._state = None if table is None else _Learned(table, self.marking)

    @property
    def terms(self) -> list[Term]:
        """The terms of the corpus, best first."""
        return self._learned.terms

    @property
    def table(self) -> TermTable:
        """The same terms as columns."""
        return self._learned.table

    def __call__(self, doc: Doc) -> Doc:
        """Mark the terms in `doc`, and return it.

        A span's `id_` is the term as listed, also where the text has a variant of it. The group's
        `attrs["scores"]` holds the scores. Raises `NotLearnedError` if there are no terms yet.
        """
        self._mark([read(doc)])
        return doc

    def pipe(self, docs: Iterable[Doc], *, batch_size: int = 128) -> Iterator[Doc]:
        """Mark and yield each Doc. Up to `batch_size` are matched at once, which is faster."""
        return annotated(docs, self._mark, _BATCH_TOKENS, batch_size)

    def _mark(self, batch: list[Read]) -> None:
        self._learned.marker.mark(batch)

    def spans_of(self, tokens: Tokens) -> Spans:
        """Return the spans that marking would give a batch of tokens, with no Docs."""
        return self._learned.marker.spans_of(tokens)

    def best_terms(self, doc: Doc, top: int | None = 10) -> list[Term]:
        """Return the `top` terms that best describe one Doc, with their counts and scores in it."""
        if top is not None:
            check_range("top", top, 0)
        matched = self._learned.marker.longest_matches(doc)
        return list(islice(rank_in_document(self._learned.accepted, matched), top))

    def export_terms(
        self, path: PathArg, *, format: str | None = None, glossary: bool | None = None
    ) -> None:
        """Write the terms to a file.

        Args:
            path: Its name may say the format: .tsv (the default), .csv, .jsonl, .xlsx or .tbx.
            format: One of those, or a user dictionary: "mecab", "mecab-unidic" or "sudachi".
            glossary: Whether a table has variants, glosses and examples in place of the evidence.
                By default only a workbook has.

        Raises:
            SettingError: The format is unknown, or is not what the name promises.
        """
        formats = *TABLE_FORMATS, *EXPORT_FORMATS
        if format is not None:
            check_choice("format", format, formats)
        format = output_format(path, formats, format)
        if format in EXPORT_FORMATS:
            with output_file(path) as stream:
                write_export(stream, self.table, format)
        elif format == "xlsx" if glossary is None else glossary:
            save_table(path, glossary_header(self.table), glossary_rows(self.table), format)
        else:
            save_table(path, self.table.header, self.table.rows(), format)

    def load_terms(self, path: PathArg) -> None:
        """Replace the terms with those of an edited export, a glossary or a plain list.

        A term keeps its variants and example unless the file has those columns. Raises
        `InputError`, with the line, for a list that is empty or has a bad number.
        """
        self._use(read_terms(path, self.table if self.is_learned else None, self.vocab.lang))

    def add_stop_terms(self, terms: Iterable[str] | PathArg) -> None:
        """Drop these terms, now and at any later learning. A string or a path names a file."""
        added = listed_terms(terms)
        self._stop(added)
        if self.is_learned:
            before = len(self.table.spellings())
            self._use(without(self.table, added, ignore_case=is_spaced_list(self.table.texts)))
            if added and len(self.table.spellings()) == before:
                logging.getLogger("spacy_jngram").warning("None of the stop terms was in the list.")

    def _stop(self, terms: list[str]) -> None:
        stop_terms = sorted({*self.settings.stop_terms, *terms})
        self.settings = replace(self.settings, stop_terms=stop_terms)

    def set_reference(self, reference: Any) -> None:
        """Learn against your own sample of general language, in place of the built-in one.

        Args:
            reference: Texts, a reader, an index, a mapping of words to counts, or the path of a
                corpus, a saved index or a list of words and counts. None removes the reference.
                It is not saved with the pipeline.

        Raises:
            InputError: A line of the list has no count.
            SettingError: The method or the kind would leave the reference unused.
        """
        if reference is not None:
            check_takes_reference(self.settings)
        self._reference = None if reference is None else reference_of(reference)

    def learn(self, index: SuffixIndex, nlp: Language) -> None:
        """Find the terms of a corpus."""
        if self._stop_file is not None:
            self._stop(listed_terms(self._stop_file))
        from_tokens = partial(terms_from_tokens, nlp=nlp, before=self.name)
        table = find_terms(index, self.settings, self._reference, from_tokens)
        self._use(with_examples(index, table, _TERMS_WITH_EXAMPLES))

    def initialize(
        self,
        get_examples: GetExamples | None = None,
        *,
        nlp: Language,
        texts: Any = None,
        reference: Any = None,
        terms: Any = None,
        stop_terms: Any = None,
    ) -> None:
        """Learn from `texts`, or load the file `terms`, or else learn from the examples.

        `reference` is as for `set_reference`, and `stop_terms` as for `add_stop_terms`.
        """
        if terms is not None:
            if texts is not None or reference is not None:
                raise SettingError(
                    f"{self.name} was given a list of terms and a corpus. Leave out one of them."
                )
            self.load_terms(terms)
        if stop_terms is not None:
            self.add_stop_terms(stop_terms)
        if reference is not None:
            self.set_reference(reference)
        self._learn_at_initialize(get_examples, nlp, texts)

    def score(self, examples: Iterable[Example], **kwargs: Any) -> dict[str, Any]:
        """Return `terms_f` and its companions."""
        return self.scorer(examples, **{**kwargs, "spans_key": self.marking.spans_key})

    def _to_bundle(self) -> Bundle:
        arrays = self.table.to_arrays() if self.is_learned else {}
        return Bundle(self.kind, self.format, {"settings": asdict(self.settings)}, arrays)

    def _from_bundle(self, bundle: Bundle) -> None:
        self.settings = Settings(**bundle.meta["settings"])
        self._use(TermTable.from_arrays(bundle.arrays) if bundle.arrays else None)
        if self.settings.stop_terms and self.is_learned:
            self._stop_file = None

    def __reduce__(self) -> tuple[Any, ...]:
        made = self.vocab, self.name, self.settings, self.marking, self.scorer, self._stop_file
        return type(self), made, self.to_bytes()


def our_terms(nlp: Language) -> TermExtractor:
    """Return the pipeline's first term extractor."""
    for _, component in nlp.pipeline:
        if isinstance(component, TermExtractor):
            return component
    raise SettingError("This pipeline has no terms. Make one with `jngram learn`.")
