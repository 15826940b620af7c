"""The `jngram_tagger` component.

Annotations stay evaluated: spaCy validates the arguments of `initialize` against them.
"""

from collections.abc import Callable, Iterable, Iterator
from typing import Any

from spacy.language import Language
from spacy.pipeline import Pipe
from spacy.scorer import Scorer
from spacy.tokens import Doc
from spacy.training import Example
from spacy.vocab import Vocab

from ..batching import staggered
from ..storage.bundles import Bundle, PathArg
from ..tagging.analysis import Analysis
from ..tagging.columns import add_tags, tagged_tokens
from ..tagging.engine import Engine
from ..tagging.files.sources import FORMAT, KIND, Sources, from_bundle, read_sources, to_bundle
from ..writers.columns import Tokens
from .tagger_annotations import Annotator, Read, read, register_extension

_BATCH_TOKENS = 30_000  # The longer a stage runs, the more of its words it finds in CPU caches.


def score_tags(examples: Iterable[Example], **kwargs: Any) -> dict[str, Any]:
    """Score Penn tags, Universal tags, lemmas and features."""
    examples = list(examples)
    scores: dict[str, Any] = {}
    for attribute in ("tag", "pos", "lemma"):
        scores |= Scorer.score_token_attr(examples, attribute)
    return scores | Scorer.score_token_attr(
        examples, "morph", getter=lambda token, _: str(token.morph) or 0
    )


class Tagger(Pipe):
    """Tags English with a dictionary, and adoption, rejection and preference rules.

    It sets `tag`, `pos`, `lemma`, `morph`, `token._.jngram_tags`, and the sentence boundaries
    that are still unset. With `overwrite=False`, annotations that a token already has stay.
    """

    def __init__(
        self,
        vocab: Vocab,
        name: str = "jngram_tagger",
        *,
        overwrite: bool = True,
        scorer: Callable[..., dict[str, Any]] | None = None,
    ) -> None:
        self.vocab = vocab
        self.name = name
        self.overwrite = overwrite
        self.scorer = scorer or score_tags
        # The built-in files are read at first use, as most other ways of starting replace them.
        self._sources: Sources | None = None
        self._compiled: Annotator | None = None
        register_extension()

    @property
    def sources(self) -> Sources:
        """The files in use, by kind."""
        if self._sources is None:
            self._sources = read_sources()
        return self._sources

    @property
    def engine(self) -> Engine:
        """The files in use, compiled."""
        return self._compile().engine

    @property
    def labels(self) -> tuple[str, ...]:
        """The Penn tags that the tag table holds."""
        return tuple(sorted({row.penn for row in self.engine.tagset.rows}))

    def __call__(self, doc: Doc) -> Doc:
        """Tag a Doc in place."""
        self._compile().annotate([read(doc)], overwrite=self.overwrite)
        return doc

    def pipe(self, stream: Iterable[Doc], *, batch_size: int = 128) -> Iterator[Doc]:
        """Tag Docs in place, several at a time, with the same results as one by one."""
        done = staggered(
            map(read, stream), self._annotate, lambda each: len(each[0]), _BATCH_TOKENS, batch_size
        )
        return (doc for doc, _ in done)

    def _annotate(self, batch: list[Read]) -> None:
        try:
            self._compile().annotate(batch, overwrite=self.overwrite)
        except Exception:  # One by one, the error handler gets only the Doc at fault, and drops it.
            batch[:] = map(read, super().pipe([doc for doc, _ in batch]))

    def analyse(self, doc: Doc) -> Analysis:
        """Run every stage on a Doc, and leave the Doc as it is."""
        return self._compile().analyse(doc)

    def tokens_of(self, docs: Iterable[Doc]) -> Tokens:
        """Return the columns that bare Docs would give once tagged, and leave them as they are."""
        return tagged_tokens(self.engine, list(map(self._compile().lay_out, docs)))

    def add_fields(self, tokens: Tokens) -> None:
        """Give columns of tokens what tagging would give their Docs."""
        earlier = {} if self.overwrite else dict(tokens.fields)
        add_tags(self.engine, tokens)
        tokens.fields |= earlier

    def initialize(
        self,
        get_examples: Callable | None = None,
        *,
        nlp: Language | None = None,
        dictionary: Any = None,
        adoption: Any = None,
        rejection: Any = None,
        preference: Any = None,
        guessing: Any = None,
        tags: Any = None,
        extra_dictionary: Any = None,
        extra_adoption: Any = None,
        extra_rejection: Any = None,
        extra_preference: Any = None,
        extra_guessing: Any = None,
        extra_tags: Any = None,
        features: Any = None,
        extra_features: Any = None,
    ) -> None:
        """Read the user's files. Each argument is a path or a list of paths.

        `dictionary` and its like replace the built-in files; `extra_dictionary` and its like lie
        on top of them. With no path at all, or after an error, the files in use stay. A mistake in
        a file raises `InputError`, which names its line.

        Examples:
            >>> tagger = english_pipeline().get_pipe("jngram_tagger")
            >>> tagger.initialize(extra_dictionary="school.dic")
        """
        paths = {
            "dictionary": dictionary,
            "adoption": adoption,
            "rejection": rejection,
            "preference": preference,
            "guessing": guessing,
            "tags": tags,
            "extra_dictionary": extra_dictionary,
            "extra_adoption": extra_adoption,
            "extra_rejection": extra_rejection,
            "extra_preference": extra_preference,
            "extra_guessing": extra_guessing,
            "extra_tags": extra_tags,
            "features": features,
            "extra_features": extra_features,
        }
        if any(path is not None for path in paths.values()):
            self._use(read_sources(**paths))

    def to_disk(self, path: PathArg, *, exclude: Iterable[str] = ()) -> None:
        """Save the files in use, built-in ones included."""
        to_bundle(self.sources).to_disk(path)

    def from_disk(self, path: PathArg, *, exclude: Iterable[str] = ()) -> "Tagger":
        """Use the files that `to_disk` saved."""
        return self._use(from_bundle(Bundle.from_disk(path, KIND, FORMAT)))

    def to_bytes(self, *, exclude: Iterable[str] = ()) -> bytes:
        """Return the files in use, built-in ones included."""
        return to_bundle(self.sources).to_bytes()

    def from_bytes(self, data: bytes, *, exclude: Iterable[str] = ()) -> "Tagger":
        """Use the files that `to_bytes` returned."""
        return self._use(from_bundle(Bundle.from_bytes(data, KIND, FORMAT)))

    def __reduce__(self) -> tuple[Any, ...]:
        state = {**vars(self), "_sources": self.sources, "_compiled": None}
        return type(self), (self.vocab, self.name), state

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update(state)

    def _use(self, sources: Sources) -> "Tagger":
        self._compiled = Annotator(self.vocab, Engine(sources))
        self._sources = sources
        return self

    def _compile(self) -> Annotator:
        return self._compiled or self._use(self.sources)._compile()
