"""The `jngram_lm` component."""

from collections.abc import Callable, Iterable, Iterator
from itertools import chain, islice
from typing import Any

from spacy.language import Language
from spacy.tokens import Doc
from spacy.training import Example

from ..errors import NotLearnedError, SettingError, check_range
from ..index.suffix_index import SuffixIndex
from ..lm import saving
from ..lm.arpa import write_arpa
from ..lm.characters import CharacterModel
from ..lm.counts import check_fits
from ..lm.model import LanguageModel
from ..lm.morphemes.known import Morpheme
from ..lm.morphemes.model import MorphemeModel
from ..lm.morphemes.reading import read_dictionary
from ..lm.sentence_units import batches, score_cuts, sentences_of, unit_lists
from ..lm.settings import Settings
from ..lm.tokens import TokenModel
from ..storage import Bundle, PathArg
from .learning import GetExamples, LearningPart
from .lm_annotations import annotate, register_extensions, score_examples
from .lm_tagged import tagged_sentences
from .lm_units import cut_doc, cut_texts
from .readers import training_examples


def chosen_settings(**settings: Any) -> Settings:
    """Return the settings that a user chose, in which only None asks for a default."""
    if settings.get("order") is not None:
        check_range("order", settings["order"], 1)
    return Settings(**{name: value for name, value in settings.items() if value is not None})


class LanguageModelComponent(LearningPart):
    """Measures how surprising each Doc and token is. A line is a sentence."""

    kind = saving.KIND
    format = saving.FORMAT

    def __init__(
        self, name: str, settings: Settings, scorer: Callable[..., dict[str, Any]] | None = None
    ) -> None:
        self.name = name
        self.settings = settings
        self.scorer = scorer or score_examples
        self.dictionary: list[Morpheme] = []  # For a morpheme model's next training.
        self._model: LanguageModel | None = None
        register_extensions()

    @property
    def is_learned(self) -> bool:
        """Whether the component has its model."""
        return self._model is not None

    @property
    def model(self) -> LanguageModel | None:
        """The model, if there is one. Set it to use a mixture, or one trained elsewhere."""
        return self._model  # spaCy probes every component for this name, so it must not raise.

    @model.setter
    def model(self, model: LanguageModel) -> None:
        self._model, self.settings = model, model.settings

    def _trained(self) -> LanguageModel:
        if self._model is None:
            raise NotLearnedError(
                f"{self.name} has no model yet. Call spacy_jngram.learn(nlp, texts), run `jngram "
                f"lm train`, or name a corpus under [initialize.components.{self.name}.texts]."
            )
        return self._model

    def __call__(self, doc: Doc) -> Doc:
        """Score one Doc."""
        self._annotate([doc])
        return doc

    def pipe(self, docs: Iterable[Doc], *, batch_size: int = 1000) -> Iterator[Doc]:
        """Score Docs in batches, which is much faster than one at a time."""
        stream = iter(docs)
        for first in stream:
            for batch in batches([first, *islice(stream, max(batch_size - 1, 0))], len):
                self._annotate(batch)
                yield from batch

    def _annotate(self, docs: list[Doc]) -> None:
        model = self._trained()
        cuts = [cut_doc(doc, self.settings.unit, model) for doc in docs]
        for doc, cut, scored in zip(docs, cuts, score_cuts(model, cuts), strict=True):
            annotate(doc, cut, scored)

    def export_arpa(self, path: PathArg) -> None:
        """Write the model as an ARPA file."""
        write_arpa(self._trained(), path)

    def learn(self, index: SuffixIndex, nlp: Language) -> None:
        """Train on a corpus."""
        check_fits(len(index), self.settings.order, index.array.budget)
        if self.settings.unit == "char":
            self.model = CharacterModel.train(index, self.settings)
            return
        self.train(sentences_of(cut_texts(index.texts(), nlp, self.name, self.settings.unit)))

    def train(self, sentences: Iterable[Any]) -> None:
        """Train on sentences: strings, lists of tokens or lists of (form, tag), as the unit is."""
        if self.settings.unit == "char":
            self.model = CharacterModel.train(SuffixIndex.build(sentences), self.settings)
        elif self.settings.unit == "token":
            self.model = TokenModel.train(unit_lists(sentences), self.settings)
        else:
            self.model = MorphemeModel.train(unit_lists(sentences), self.settings, self.dictionary)

    def initialize(
        self,
        get_examples: GetExamples | None = None,
        *,
        nlp: Language,
        texts: Any = None,
        model: Any = None,
        dictionary: Any = None,
    ) -> None:
        """Train on `texts`, or load the saved or ARPA `model`, or else train on the examples.

        A morpheme model takes the examples' own tags, and the words of the file `dictionary`.
        """
        if model is not None:
            if texts is not None:
                raise SettingError(f"{self.name} was given a model and a corpus. Leave out one.")
            self.model = saving.load_language_model(model)
        if dictionary is not None:
            self.load_dictionary(dictionary)
        if self.settings.unit == "morpheme" and texts is None and not self.is_learned:
            self._train_on_tags(training_examples(get_examples, nlp))
        self._learn_at_initialize(get_examples, nlp, texts)

    def load_dictionary(self, path: PathArg) -> None:
        """Read the words that a morpheme model should expect, before it is trained."""
        if self.settings.unit != "morpheme":
            raise SettingError("A dictionary is for the unit morpheme. Leave it out.")
        self.dictionary = read_dictionary(path)

    def _train_on_tags(self, examples: Iterable[Example]) -> None:
        docs = (example.reference for example in examples)
        tagged = (doc for doc in docs if doc.has_annotation("TAG") or doc.has_annotation("POS"))
        if (first := next(tagged, None)) is not None:
            self.train(tagged_sentences(chain([first], tagged)))

    def score(self, examples: Iterable[Example], **kwargs: Any) -> dict[str, Any]:
        """Return `lm_probability` and its companions."""
        return self.scorer(examples, **kwargs)

    def _to_bundle(self) -> Bundle:
        return saving.to_bundle(self._model)

    def _from_bundle(self, bundle: Bundle) -> None:
        self._model = saving.from_bundle(bundle)
        if self._model is not None:
            self.settings = self._model.settings

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self.name, self.settings, self.scorer), self.to_bytes()
