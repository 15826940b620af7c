"""The tokenizer that spaCy calls."""

import os
import re
import unicodedata
import warnings
import weakref
from collections.abc import Callable, Iterable, Iterator, Mapping
from functools import cached_property, partial
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np
from spacy.attrs import LIKE_NUM, NORM, SENT_START
from spacy.language import Language
from spacy.scorer import Scorer
from spacy.tokens import Doc
from spacy.training import Example
from spacy.vocab import Vocab

from ..errors import InputError, NotLearnedError
from ..segment import segmenter
from ..segment.segmenter import Segmenter
from ..segment.settings import Settings
from ..segment.user_words import checked_words
from ..storage.bundles import Bundle, PathArg
from .learning import GetExamples, LearningPart, how_to_teach
from .preview import Change, Models, changes
from .saved_part import inherit_credit
from .saved_tokenizer import as_configured, written_settings

# What reads files or learns is imported where it is used, so that a loaded pipeline starts sooner.
if TYPE_CHECKING:
    from ..analysis.analyses import TaggedWord
    from ..index.suffix_index import SuffixIndex
    from .guidance import Supervision

_NOT_LEARNED = how_to_teach("The tokenizer", "tokenizer")
_AMOUNT = re.compile(r"\d(?:[,.，．]?\d|[十百千万億兆])*")


def nfkc(text: str) -> str:
    """Return the form that `token.norm_` holds."""
    return unicodedata.normalize("NFKC", text)


def _like_num(in_language: Callable[[str], bool], text: str) -> bool:
    """Add amounts such as 1万5000 to what spaCy takes for a number."""
    return in_language(text) or _AMOUNT.fullmatch(text) is not None


def _strings(texts: Iterable[Any]) -> Iterable[str]:
    return [texts] if isinstance(texts, str) else (getattr(each, "text", each) for each in texts)


class Tokenizer(LearningPart):
    """Splits text into learned units, and marks the starts of sentences.

    `spacy_jngram.blank` and `spacy_jngram.load` make one, as `nlp.tokenizer`.

    Examples:
        >>> spacy_jngram.load("ja").tokenizer.split("東京都に住む")
        ['東京', '都', 'に', '住む']
    """

    kind = segmenter.KIND
    format = segmenter.FORMAT

    def __init__(self, vocab: Vocab, settings: Settings, nlp: Language | None = None) -> None:
        self.vocab = vocab
        self._configured = settings
        self._initializing = False
        self._pipeline = (lambda: None) if nlp is None else weakref.ref(nlp)
        # spaCy hands a pipeline its meta.json only when it loads one.
        self._is_loading = nlp is not None and "pipeline" in nlp._meta
        if nlp is not None:
            inherit_credit(nlp, settings.base)
        # A vocabulary that has words is another pipeline's, and keeps its norms. In our own, a
        # norm is worked out once a word, not once a token.
        getters = vocab.lex_attr_getters  # type: ignore[attr-defined]
        if not len(vocab):
            getters[NORM] = nfkc
            getters[LIKE_NUM] = partial(_like_num, getters.get(LIKE_NUM, str.isdigit))
        # Whether Docs need norms of their own, as the vocabulary is another pipeline's.
        self.sets_norms = getters.get(NORM) is not nfkc

    @cached_property
    def _state(self) -> tuple[Segmenter, list[int | None]]:
        """The model, and spaCy's hash of each of its words that has been used.

        It is one attribute, so that no thread sees a model with the hashes of another, and is made
        on first use, so that loading a saved model does not read its base first.
        """
        model = Segmenter.start(self._configured)
        return model, [None] * model.splitter.units

    def use(self, model: Segmenter) -> None:
        """Split by `model` from now on."""
        self._state = model, [None] * model.splitter.units

    @property
    def model(self) -> Segmenter:
        """The model, which works without spaCy."""
        return self._state[0]

    @property
    def is_learned(self) -> bool:
        """Whether the tokenizer has its units."""
        return self.model.is_learned

    def learned_model(self) -> Segmenter:
        """Return `model`, or raise `NotLearnedError` if it has no units yet."""
        model = self._state[0]
        if not model.is_learned:
            raise NotLearnedError(_NOT_LEARNED)
        return model

    @property
    def units(self) -> Mapping[str, float]:
        """The learned units with their scores, best first."""
        return self.learned_model().units

    def __call__(self, text: str) -> Doc:
        """Return the Doc of `text`.

        spaCy needs Docs to start training, so before learning this warns and cuts by script.

        Raises:
            InputError: The text holds a lone surrogate.
        """
        model, hashes = self._state
        if not model.is_learned and not self._initializing:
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
        if words and model.settings.sentences:
            doc.from_array([SENT_START], sentence_starts)
        if words and self.sets_norms:
            norms = [vocab.strings.add(nfkc(token.text)) for token in doc]
            column: Any = np.array(norms, np.uint64)
            doc.from_array([NORM], column)
        return doc

    def pipe(self, texts: Iterable[str], batch_size: int = 1000) -> Iterator[Doc]:
        """Yield the Doc of each text."""
        return map(self, texts)

    def split(self, text: str) -> list[str]:
        """Return pieces that join to `text`, with no Doc. A run of whitespace is one piece.

        Raises:
            NotLearnedError: The tokenizer has no units yet.
        """
        model = self._state[0]
        if not model.is_learned:
            raise NotLearnedError(_NOT_LEARNED)
        return model.splitter.split(text)

    def add_words(self, words: "Iterable[str | TaggedWord] | PathArg") -> None:
        """Keep these words whole from now on, in full or half width. A path names a word list.

        The pipeline's analyzer gets the tags, lemmas and readings that the words bring.

        Raises:
            InputError: A word is empty or holds a line break, or the file is malformed.

        Examples:
            >>> nlp = spacy_jngram.load("ja")
            >>> nlp.tokenizer.add_words(["量子もつれ", "New York"])
            >>> nlp.tokenizer.split("量子もつれとは")
            ['量子もつれ', 'と', 'は']
        """
        from ..analysis.examples import forms_and_tagged_words
        from .analyzer import Analyzer

        forms, tagged = forms_and_tagged_words(words)
        model, nlp = self.model.with_words(forms), self._pipeline()
        for _, component in nlp.components if nlp and tagged else ():
            if isinstance(component, Analyzer):
                component.add_words(tagged)
        self.use(model)

    def export_units(self, path: PathArg) -> None:
        """Write the units and their scores as TSV, or as the CSV or JSONL that the name says."""
        from ..segment.lists import UNIT_COLUMNS
        from ..tables.writing import save_table

        save_table(path, UNIT_COLUMNS, self.units.items())

    def load_units(self, units: Iterable[str] | PathArg) -> None:
        """Replace the units with some words, or with a file such as an edited export.

        A tokenizer that is given its units needs no learning. A guided one takes the changes as
        evidence.

        Raises:
            InputError: There is no unit, or a score is not above 0.
        """
        from ..segment.lists import read_units

        if isinstance(units, str | os.PathLike):
            scores = read_units(units, self.model.settings.by_script)
        else:
            scores = dict.fromkeys(checked_words(units), 1.0)
        self.use(self.model.with_units(scores))

    def learn(
        self,
        index: "SuffixIndex | None",
        nlp: Language | None = None,
        lesson: "Supervision | None" = None,
    ) -> None:
        """Learn as `spacy_jngram.learn` describes. The user's words and earlier examples stay."""
        examples, lexicon = lesson[:2] if lesson else ([], {})
        self.use(self.model.taught(index, examples, lexicon))

    def review(self, texts: Iterable[Any], count: int = 100) -> list[list[str]]:
        """Return the sentences that a guided tokenizer is least sure of, as it would cut them.

        Mend them, and give them to `spacy_jngram.learn` as `examples`.

        Args:
            texts: Strings, or the documents of `read_documents`. They are read once.
            count: The most sentences to return. The most useful to mend come first.

        Raises:
            SettingError: The method is not guided.
        """
        return self.learned_model().review(_strings(texts), count)

    def preview(
        self,
        texts: Iterable[Any],
        *,
        examples: Any = None,
        lexicon: Any = None,
        words: Any = None,
        units: Any = None,
    ) -> list[Change]:
        """Return what a correction would change in `texts`, commonest first, and change nothing.

        A `Change` has `before`, `after`, `count` and `example`, and is of cuts, or of what the
        pipeline's analyzer gives a word. `examples` and `lexicon` are as for `spacy_jngram.learn`,
        `words` as for `add_words`, and `units` as for `load_units`.

        Examples:
            >>> tokenizer = spacy_jngram.load("ja").tokenizer
            >>> tokenizer.preview(["過学習を防ぐ"], words=["過学習"])
            [Change(before='過 学習', after='過学習', count=1, example='過学習を防ぐ')]
        """
        from ..analysis.examples import forms_and_tagged_words
        from .guidance import Supervision
        from .language import analyzers

        supervision, nlp = Supervision.of(examples, lexicon), self._pipeline()
        forms, tagged = ([], []) if words is None else forms_and_tagged_words(words)
        trial = Tokenizer(Vocab(), self._configured)
        trial.use(self.learned_model())
        if units is not None:
            trial.load_units(units)
        trial.add_words(forms)
        old = (
            next((each.model for each in analyzers(nlp) if each.is_learned), None) if nlp else None
        )
        is_for_analyzer_alone = old and supervision.tagged and not self.model.settings.is_guided
        if any(supervision) and not is_for_analyzer_alone:
            trial.learn(None, lesson=supervision)
        new = old and old.with_words(tagged).taught(supervision.tagged)
        return changes(Models(self.model, old), Models(trial.model, new), _strings(texts))

    def initialize(
        self,
        get_examples: GetExamples | None = None,
        *,
        nlp: Language,
        texts: Any = None,
        units: Any = None,
        words: Any = None,
        examples: Any = None,
        lexicon: Any = None,
        pkuseg_model: Any = None,
        pkuseg_user_dict: Any = None,
    ) -> None:
        """Learn from `texts`, or else load a list of `units`, or else learn from the examples.

        `words` are the user's own, as a list or a file. A guided tokenizer also learns from a
        `lexicon`, and from `examples`, or if those are not named from the training Docs.
        spaCy's Chinese defaults pass the two `pkuseg` settings to any tokenizer; they do nothing.
        """
        from .guidance import Supervision, training_docs

        if words is not None:
            self.add_words(Path(words) if isinstance(words, str) else words)
        if units is not None:
            self.load_units(units)
        self._initializing = True
        try:
            if examples is None and self.model.settings.is_guided:
                examples = training_docs(self.model, get_examples, nlp)
            supervision = Supervision.of(examples, lexicon)
            with self._corpus_at_initialize(get_examples, nlp, texts) as index:
                if index is not None or any(supervision):
                    self.learn(index, nlp, supervision)
        finally:
            self._initializing = False

    def score(self, examples: Iterable[Example], **kwargs: Any) -> dict[str, Any]:
        """Return `token_f` and its companions."""
        return Scorer.score_tokenization(examples)

    def _to_bundle(self) -> Bundle:
        return self.model.to_bundle()

    def _from_bundle(self, bundle: Bundle) -> None:
        self.use(as_configured(Segmenter.from_bundle(bundle), self._configured, None))

    def from_disk(self, path: PathArg, *, exclude: Iterable[str] = ()) -> "Tokenizer":
        """Load what `to_disk` saved, under the settings of the config that need no new learning.

        Raises:
            SettingError: `spacy.load` was told to change a setting that does need it.
            StorageError: The folder holds no whole tokenizer.
        """
        written = written_settings(Path(path).parent) if self._is_loading else None
        self._is_loading = False
        self.use(as_configured(Segmenter.from_disk(path), self._configured, written))
        return self

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self.vocab, self.model.settings), self.to_bytes()
