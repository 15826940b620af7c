"""The tokenizer that spaCy calls."""

import os
import unicodedata
import warnings
from collections.abc import Iterable, Iterator, Mapping
from pathlib import Path
from typing import Any

from spacy.attrs import NORM, SENT_START
from spacy.language import Language
from spacy.scorer import Scorer
from spacy.tokens import Doc
from spacy.training import Example
from spacy.vocab import Vocab

from ..errors import InputError, NotLearnedError
from ..index.suffix_index import SuffixIndex
from ..segment import segmenter
from ..segment.lists import UNIT_COLUMNS, read_units, read_words
from ..segment.segmenter import Segmenter
from ..segment.settings import Settings
from ..segment.user_words import checked_words
from ..storage import Bundle, PathArg
from ..text.tabular.tables import save_table
from .learning import GetExamples, LearningPart, how_to_teach

_NOT_LEARNED = how_to_teach("The tokenizer", "tokenizer")


def nfkc(text: str) -> str:
    """Return the form that `token.norm_` holds."""
    return unicodedata.normalize("NFKC", text)


class Tokenizer(LearningPart):
    """Splits text into units learned from raw text, and marks the starts of sentences."""

    kind = segmenter.KIND
    format = segmenter.FORMAT

    def __init__(self, vocab: Vocab, settings: Settings) -> None:
        self.vocab = vocab
        # A norm is then worked out once a word, not once a token.
        vocab.lex_attr_getters[NORM] = nfkc  # type: ignore[attr-defined]
        self._initializing = False
        self._use(Segmenter(settings))

    def _use(self, model: Segmenter) -> None:
        # One attribute, so that another thread never sees a model with the hashes of another.
        self._state: tuple[Segmenter, list[int | None]] = model, [None] * len(model.units)

    @property
    def model(self) -> Segmenter:
        """The model, which works without spaCy."""
        return self._state[0]

    @property
    def is_learned(self) -> bool:
        """Whether the tokenizer has its units."""
        return self.model.learned is not None

    @property
    def units(self) -> Mapping[str, float]:
        """The learned units with their scores, best first."""
        if not self.is_learned:
            raise NotLearnedError(_NOT_LEARNED)
        return self.model.units

    def __call__(self, text: str) -> Doc:
        """Return the Doc of `text`.

        spaCy needs Docs to start training, so before learning this warns and cuts by script.
        """
        model, hashes = self._state
        if model.learned is None and not self._initializing:
            warnings.warn(_NOT_LEARNED, stacklevel=2)
        vocab = self.vocab
        # A hash that is first made inside a memory zone dies with the zone.
        intern = None if vocab.in_memory_zone else vocab.strings.add  # type: ignore[attr-defined]
        try:
            words, spaces, sentence_starts = model.splitter.tokens(text, hashes, intern)
            doc = Doc(vocab, words, spaces)
        except UnicodeEncodeError as error:
            raise InputError(
                f"The text holds a lone surrogate, {error.object[error.start]!r}, which spaCy "
                "cannot store. Decode it again with the right encoding."
            ) from None
        return doc.from_array([SENT_START], sentence_starts) if words else doc

    def pipe(self, texts: Iterable[str], batch_size: int = 1000) -> Iterator[Doc]:
        """Yield the Doc of each text."""
        return map(self, texts)

    def split(self, text: str) -> list[str]:
        """Return pieces that join to `text`, with no Doc. A run of whitespace is one piece."""
        model = self._state[0]
        if model.learned is None:
            raise NotLearnedError(_NOT_LEARNED)
        return model.splitter.split(text)

    def add_words(self, words: Iterable[str] | PathArg) -> None:
        """Keep these words whole from now on, in full or half width. A path names a word list."""
        if isinstance(words, os.PathLike) or (isinstance(words, str) and Path(words).is_file()):
            words = read_words(words)
        self._use(self.model.with_words(words))

    def export_units(self, path: PathArg) -> None:
        """Write the units and their scores as TSV, or as the CSV or JSONL that the name says."""
        save_table(path, UNIT_COLUMNS, self.units.items())

    def load_units(self, units: Iterable[str] | PathArg) -> None:
        """Replace the units with some words, or with a file such as an edited export.

        A tokenizer that is given its units needs no learning.
        """
        if isinstance(units, str | os.PathLike):
            scores = read_units(units, self.model.settings.by_script)
        else:
            scores = dict.fromkeys(checked_words(units), 1.0)
        self._use(self.model.with_units(scores))

    def learn(self, index: SuffixIndex, nlp: Language | None = None) -> None:
        """Learn units from a corpus. The user's words stay."""
        self._use(Segmenter.learn(index, self.model.settings, self.model.user_words))

    def initialize(
        self,
        get_examples: GetExamples | None = None,
        *,
        nlp: Language,
        texts: Any = None,
        units: Any = None,
        words: Any = None,
        pkuseg_model: Any = None,
        pkuseg_user_dict: Any = None,
    ) -> None:
        """Learn from `texts`, or else load a list of `units`, or else learn from the examples.

        `words` are the user's own, as a list or a file.
        spaCy's Chinese defaults pass the two `pkuseg` settings to any tokenizer; they do nothing.
        """
        if words is not None:
            self.add_words(Path(words) if isinstance(words, str) else words)
        if units is not None:
            self.load_units(units)
        self._initializing = True
        try:
            self._learn_at_initialize(get_examples, nlp, texts)
        finally:
            self._initializing = False

    def score(self, examples: Iterable[Example], **kwargs: Any) -> dict[str, Any]:
        """Return `token_f` and its companions."""
        return Scorer.score_tokenization(examples)

    def _to_bundle(self) -> Bundle:
        return self.model.to_bundle()

    def _from_bundle(self, bundle: Bundle) -> None:
        self._use(Segmenter.from_bundle(bundle))

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self.vocab, self.model.settings), self.to_bytes()
