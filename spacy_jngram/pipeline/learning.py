"""What the parts that learn from raw text share: finding their corpus, and being saved."""

from abc import abstractmethod
from collections.abc import Hashable, Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING, Any
from weakref import WeakKeyDictionary

from spacy.language import Language
from spacy.pipeline import TrainablePipe
from spacy.util import logger

from ..errors import SettingError
from .readers import NO_PATH, GetExamples, TextFiles, training_examples
from .saved_part import SavedPart

if TYPE_CHECKING:  # A loaded pipeline starts sooner without it.
    from ..index.suffix_index import SuffixIndex

# The indexes that the parts of a pipeline share while it is initialised.
_indexes: WeakKeyDictionary[Language, dict[Hashable, "SuffixIndex"]] = WeakKeyDictionary()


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


class LearningPart(SavedPart):
    """A tokenizer or component that learns from an index."""

    @abstractmethod
    def learn(self, index: "SuffixIndex", nlp: Language) -> None:
        """Learn from a corpus, once the parts of `nlp` before this one have."""

    def _learn_at_initialize(
        self, get_examples: GetExamples | None, nlp: Language, texts: Any
    ) -> None:
        """Learn from `texts`. Without them, a part that has not learned uses the examples."""
        with self._corpus_at_initialize(get_examples, nlp, texts) as index:
            if index is not None:
                with _ready_components_enabled(nlp):
                    self.learn(index, nlp)

    @contextmanager
    def _corpus_at_initialize(
        self, get_examples: GetExamples | None, nlp: Language, texts: Any
    ) -> Iterator["SuffixIndex | None"]:
        """Yield the corpus to learn from, if any, and report a part that is left unlearned."""
        shared = _indexes.setdefault(nlp, {})
        try:
            yield self._find_corpus(get_examples, nlp, texts, shared)
            if not self.is_learned:
                self._report_no_corpus(texts)
        except BaseException:
            shared.clear()
            raise
        if self not in learning_parts(nlp)[:-1]:
            shared.clear()

    def _find_corpus(
        self,
        get_examples: GetExamples | None,
        nlp: Language,
        texts: Any,
        shared: dict[Hashable, "SuffixIndex"],
    ) -> "SuffixIndex | None":
        from ..index.suffix_index import SuffixIndex

        if isinstance(texts, TextFiles):
            if texts.has_path:
                if texts.key not in shared:
                    shared[texts.key] = texts.index()
                return shared[texts.key]
        elif texts is not None:
            return SuffixIndex.build(texts() if callable(texts) else texts)
        if self.is_learned:
            return None
        if get_examples not in shared:
            examples = training_examples(get_examples, nlp)
            shared[get_examples] = SuffixIndex.build(example.reference.text for example in examples)
        return shared[get_examples] or None

    def _report_no_corpus(self, texts: Any) -> None:
        """Refuse a reader whose path was forgotten. With no reader, learning may come later."""
        if texts is not None:
            raise SettingError(NO_PATH)
        name = getattr(self, "name", None)
        section = f"components.{name}" if name else "tokenizer"
        logger.warning(how_to_teach(name or "The tokenizer", section))


@contextmanager
def _ready_components_enabled(nlp: Language) -> Iterator[None]:
    """Let a part read the tags of sourced components, which spaCy disables while it initialises."""
    ready = [name for name in nlp.disabled if _is_ready(nlp.get_pipe(name))]
    for name in ready:
        nlp.enable_pipe(name)
    try:
        yield
    finally:
        for name in ready:
            nlp.disable_pipe(name)


def _is_ready(component: Any) -> bool:
    if isinstance(component, TrainablePipe) and component.is_trainable:
        layers = component.model.walk()
        return all(layer.has_param(name) for layer in layers for name in layer.param_names)
    return not isinstance(component, SavedPart) or component.is_learned
