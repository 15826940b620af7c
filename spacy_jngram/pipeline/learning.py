"""What the parts that learn from raw text share: finding their corpus, and being saved."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Hashable, Iterable, Iterator
from itertools import chain, islice
from typing import Any, ClassVar, TypeVar
from weakref import WeakKeyDictionary

from spacy.language import Language
from spacy.training import Example

from ..index.suffix_index import SuffixIndex
from ..storage import Bundle, PathArg, reporting_damage
from .readers import TextFiles

GetExamples = Callable[[], Iterable[Example]]
_Part = TypeVar("_Part", bound="LearningPart")

# The indexes that the parts of a pipeline share while it is initialised.
_indexes: WeakKeyDictionary[Language, dict[Hashable, SuffixIndex]] = WeakKeyDictionary()


def how_to_teach(part: str, section: str) -> str:
    """Return the message for a part that is used before it has learned."""
    return (
        f"{part} has not learned from any text yet. Call spacy_jngram.learn(nlp, texts), run "
        f"`jngram learn CORPUS -o MODEL`, or name a corpus under [initialize.{section}.texts]."
    )


def learning_parts(nlp: Language) -> list["LearningPart"]:
    """Return the tokenizer and the enabled components that learn, in the order they run."""
    parts = [nlp.tokenizer, *(part for _, part in nlp.pipeline)]
    return [part for part in parts if isinstance(part, LearningPart)]


class LearningPart(ABC):
    """A tokenizer or component that learns from an index and is saved as one bundle."""

    kind: ClassVar[str]
    format: ClassVar[int]

    @property
    @abstractmethod
    def is_learned(self) -> bool:
        """Whether the part is ready for use."""

    @abstractmethod
    def learn(self, index: SuffixIndex, nlp: Language) -> None:
        """Learn from a corpus, once the parts of `nlp` before this one have."""

    @abstractmethod
    def _to_bundle(self) -> Bundle: ...

    @abstractmethod
    def _from_bundle(self, bundle: Bundle) -> None: ...

    def _learn_at_initialize(
        self, get_examples: GetExamples | None, nlp: Language, texts: Any
    ) -> None:
        """Learn from `texts`. Without them, a part that has not learned uses the examples."""
        shared = _indexes.setdefault(nlp, {})
        try:
            index = self._find_corpus(get_examples, texts, shared)
            if index is not None:
                self.learn(index, nlp)
        except BaseException:
            shared.clear()
            raise
        if self not in learning_parts(nlp)[:-1]:
            shared.clear()

    def _find_corpus(
        self, get_examples: GetExamples | None, texts: Any, shared: dict[Hashable, SuffixIndex]
    ) -> SuffixIndex | None:
        if isinstance(texts, TextFiles):
            if texts.key not in shared:
                shared[texts.key] = texts.index()
            return shared[texts.key]
        if texts is not None:
            return SuffixIndex.build(texts() if callable(texts) else texts)
        if self.is_learned or get_examples is None:
            return None
        if get_examples not in shared:
            shared[get_examples] = SuffixIndex.build(_real_texts(get_examples()))
        return shared[get_examples] or None

    def to_disk(self, path: PathArg, *, exclude: Iterable[str] = ()) -> None:
        """Save what was learned, with the settings, as a folder."""
        self._to_bundle().to_disk(path)

    def from_disk(self: _Part, path: PathArg, *, exclude: Iterable[str] = ()) -> _Part:
        """Load what `to_disk` saved."""
        with reporting_damage(self.kind, path):
            self._from_bundle(Bundle.from_disk(path, self.kind, self.format))
        return self

    def to_bytes(self, *, exclude: Iterable[str] = ()) -> bytes:
        """Return what was learned, with the settings."""
        return self._to_bundle().to_bytes()

    def from_bytes(self: _Part, data: bytes, *, exclude: Iterable[str] = ()) -> _Part:
        """Load what `to_bytes` returned."""
        with reporting_damage(self.kind):
            self._from_bundle(Bundle.from_bytes(data, self.kind, self.format))
        return self

    def __setstate__(self, data: bytes) -> None:
        self.from_bytes(data)


def _real_texts(examples: Iterable[Example]) -> Iterator[str]:
    """Yield the examples' texts, but nothing for the dummy that spaCy passes when it has none."""
    texts = (example.reference.text for example in examples)
    head = list(islice(texts, 2))
    return iter(()) if head == ["x y z "] else chain(head, texts)
