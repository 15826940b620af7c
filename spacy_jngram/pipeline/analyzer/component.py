"""The `jngram_analyzer` component.

Annotations stay evaluated: spaCy validates the arguments of `initialize` against them.
"""

import os
from collections.abc import Callable, Iterable, Iterator
from functools import cached_property, partial
from typing import Any

from spacy.language import Language
from spacy.pipeline import Pipe
from spacy.tokens import Doc, MorphAnalysis
from spacy.util import logger
from spacy.vocab import Vocab

from ...analysis import model as saved
from ...analysis.analyses import Analysis, Example, TaggedWord
from ...analysis.model import CACHED_WORDS, NOT_LEARNED, AnalyzerModel
from ...batching import staggered
from ...errors import SettingError
from ...storage.bundles import Bundle, PathArg
from ...writers.columns import Column, Tokens
from ..readers import GetExamples, training_examples
from ..saved_part import SavedPart
from . import headwords
from ._annotating import DocAnalysis
from .scorer import score_analyses

_BATCH_DOCS = 32  # Taking turns with the tokenizer less often keeps more weights in CPU caches.


class _NoModelError(SettingError, AttributeError):
    """The base gives no model. spaCy asks `hasattr(component, "model")`, which must not fail."""


class Analyzer(SavedPart, Pipe):
    """Gives tokens their `tag`, `pos`, `lemma` and `morph`, and `token._.jngram_headword`.

    `spacy_jngram.load("ja")` includes one, and `nlp.add_pipe("jngram_analyzer")` makes one.

    Args:
        base: The ready-made model, folder or package to start from. With none, it starts from
            nothing.
        set_norm: Whether to copy the headword to `token.norm_`.
        overwrite: With False, what a token already has stays.

    Examples:
        >>> nlp = spacy_jngram.load("ja")
        >>> [(token.lemma_, token.pos_) for token in nlp("本を読んだ")]
        [('本', 'NOUN'), ('を', 'ADP'), ('読む', 'VERB'), ('だ', 'AUX')]
    """

    kind = saved.KIND
    format = saved.FORMAT

    def __init__(
        self,
        vocab: Vocab,
        name: str = "jngram_analyzer",
        *,
        base: str | None = None,
        set_norm: bool = False,
        overwrite: bool = True,
        scorer: Callable[..., dict[str, Any]] | None = None,
    ) -> None:
        self.vocab, self.name, self.base = vocab, name, base
        self.set_norm, self.overwrite = set_norm, overwrite
        self.scorer = scorer or score_analyses
        self._compiled: tuple[AnalyzerModel, Vocab, bool, DocAnalysis] | None = None
        headwords.register_extension()

    @cached_property
    def model(self) -> AnalyzerModel:
        """The model, which works without spaCy.

        The base is opened on first use, so that a saved pipeline opens when its base is gone.
        """
        if self.base is None:
            return AnalyzerModel()
        try:
            model = AnalyzerModel.of_base(self.base)
        except SettingError as error:
            raise _NoModelError(str(error)) from None
        if model is None:
            raise _NoModelError(
                f"base is {self.base!r}, which has no analyzer. Leave it out, to learn from "
                "tagged examples alone."
            )
        return model

    @property
    def is_learned(self) -> bool:
        """Whether the analyzer has a base, or has had tagged examples."""
        return self.model.is_learned

    @property
    def labels(self) -> tuple[str, ...]:
        """The values of `token.tag_` that it has learned."""
        try:
            return tuple(self.model.tags)
        except SettingError:  # spaCy asks before it loads a saved one, whose base may be gone.
            return ()

    def __call__(self, doc: Doc) -> Doc:
        """Analyze a Doc in place.

        Raises:
            NotLearnedError: The analyzer has no base, and has had no tagged examples.
        """
        vocab: Any = doc.vocab
        analysis = self._analysis(vocab)
        if self.overwrite and doc.user_data:
            headwords.forget_headwords(doc)
        # A string that is first added inside a memory zone dies with the zone.
        if notes := analysis.annotate(list(doc), self.overwrite, not vocab.in_memory_zone):
            doc.user_data.update(headwords.user_data(notes))
        return doc

    def pipe(self, stream: Iterable[Doc], *, batch_size: int = 128) -> Iterator[Doc]:
        """Analyze Docs in place, a few at a time, with the same results as one by one."""

        def analyze(batch: list[Doc]) -> None:
            batch[:] = Pipe.pipe(self, batch)  # Its error handler drops a Doc that is at fault.

        return staggered(stream, analyze, len, most=min(batch_size, _BATCH_DOCS))

    def _analysis(self, vocab: Vocab) -> DocAnalysis:
        model, set_norm, compiled = self.model, self.set_norm, self._compiled
        if compiled is None or compiled[:3] != (model, vocab, set_norm):
            analysis = DocAnalysis(
                model.weights,
                lambda key: model.new_word(vocab.strings[key]),
                partial(_describe, vocab, set_norm),
                CACHED_WORDS,
            )
            compiled = self._compiled = model, vocab, set_norm, analysis
        return compiled[3]

    def add_fields(self, tokens: Tokens) -> None:
        """Give columns of tokens what their Docs would get."""
        earlier = {} if self.overwrite else dict(tokens.fields)
        self.model.add_fields(tokens)
        if "lemma" in earlier:
            earlier.setdefault("headword", earlier["lemma"])
        for name in earlier.keys() & set(saved.FIELDS):
            tokens.fields[name] = _filled(earlier[name], tokens.fields[name])
        if self.set_norm:
            tokens.fields["norm"] = tokens.fields["headword"]

    def user_data_of(self, tokens: Tokens) -> list[dict[Any, Any]]:
        """Return the user data that the Docs of analyzed tokens would get."""
        return headwords.user_data_of(tokens)

    def learn(self, examples: Iterable[Example]) -> None:
        """Learn from sentences of `TaggedWord`s, and keep the earlier ones.

        `spacy_jngram.learn` reads them from files and Docs, and teaches the tokenizer too.
        """
        self.model = self.model.taught(examples)

    def add_words(self, words: Iterable[TaggedWord] | PathArg) -> None:
        """Give these words the tags, lemmas and readings that they bring, from now on.

        A path names a word list. `nlp.tokenizer.add_words` keeps its words whole, and calls this.

        Raises:
            InputError: The file is malformed, or a Universal tag is unknown.
        """
        from ...analysis.examples import read_tagged_words

        given = read_tagged_words(words) if isinstance(words, str | os.PathLike) else words
        self.model = self.model.with_words(given)

    def initialize(
        self,
        get_examples: GetExamples | None = None,
        *,
        nlp: Language | None = None,
        examples: Any = None,
        words: Any = None,
    ) -> None:
        """Learn from `examples`, or if those are not named, from the tags of the training Docs.

        `examples` has any form that `spacy_jngram.learn` takes, and `words` is a word list.
        """
        from ..guidance import Supervision

        if words is not None:
            self.add_words(words)
        if examples is None and get_examples is not None:
            examples = get_examples() if nlp is None else training_examples(get_examples, nlp)
        self.learn(Supervision.of(examples, None).tagged)
        if not self.is_learned:
            logger.warning(NOT_LEARNED)

    def _to_bundle(self) -> Bundle:
        return self.model.to_bundle()

    def _from_bundle(self, bundle: Bundle) -> None:
        self.model = AnalyzerModel.from_bundle(bundle)

    def __reduce__(self) -> tuple[Any, ...]:
        names = "base", "set_norm", "overwrite", "scorer"
        make = partial(type(self), **{name: getattr(self, name) for name in names})
        return make, (self.vocab, self.name), self.to_bytes()


def _describe(vocab: Vocab, set_norm: bool, analysis: Analysis) -> tuple[Any, ...]:
    add = vocab.strings.add
    tag, pos, _, lemma, _, headword = analysis
    morph = MorphAnalysis(vocab, analysis.morph)
    norm = headword if set_norm else None
    return (
        add(tag),
        add(pos),
        add(lemma),
        morph,
        norm,
        None if headword == lemma else (lemma, headword),
    )


def _filled(earlier: Column, new: Column) -> Column:
    """Return the earlier values, and the new ones where those are absent."""
    pairs = zip(earlier.tolist(), new.tolist(None), strict=True)
    return Column.of(old or value for old, value in pairs)
