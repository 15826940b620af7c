"""The `jngram_lm` component."""

from collections.abc import Callable, Iterable, Iterator
from itertools import chain, islice
from typing import Any

from spacy.language import Language
from spacy.tokens import Doc
from spacy.training import Example

from ... import progress
from ...errors import NotLearnedError, SettingError, check_range
from ...files.streams import note
from ...index.suffix_index import SuffixIndex
from ...lm import saving
from ...lm.arpa import write_arpa
from ...lm.characters import CharacterModel
from ...lm.counts import check_fits
from ...lm.model import LanguageModel
from ...lm.morphemes.known import Morpheme
from ...lm.morphemes.model import MorphemeModel
from ...lm.morphemes.reading import read_dictionary
from ...lm.sentence_units import score_batch, sentences_of, unit_lists
from ...lm.settings import Settings
from ...lm.tokenized import LOOKED_AT, cut_tokenized, note_if_uncut
from ...lm.tokens import TokenModel
from ...storage.bundles import Bundle, PathArg
from .._spelling import Spellings
from ..doc_texts import Read, annotated, read
from ..learning import GetExamples, LearningPart
from ..readers import training_examples
from .annotations import annotate, register_extensions, score_examples
from .tagged import tagged_sentences
from .units import cut_docs, cut_texts

_BATCH_TOKENS = 1 << 16  # Smaller batches find less of the model in the processor's cache.


def chosen_settings(**settings: Any) -> Settings:
    """Return the settings that a user chose, in which only None asks for a default.

    A config always names a unit, so `tokenized` turns the default one into `token`.
    """
    if settings.get("tokenized") is True and settings.get("unit") in (None, Settings.unit):
        settings["unit"] = "token"
    if settings.get("order") is not None:
        check_range("order", settings["order"], 1)
    return Settings(**{name: value for name, value in settings.items() if value is not None})


class LanguageModelComponent(LearningPart):
    """Measures how surprising each Doc and token is. A line is a sentence.

    Args:
        name: The component's name, under which it keeps its scores on a Doc.
        settings: How it is trained. A model that is loaded or set brings its own.
        scorer: What `nlp.evaluate` calls.

    Raises:
        NotLearnedError: It is called before it has a model.

    Examples:
        >>> nlp = spacy.blank("xx")
        >>> _ = nlp.add_pipe("jngram_lm", config={"order": 2, "smoothing": "witten-bell"})
        >>> spacy_jngram.learn(nlp, texts)("吾輩は猫である。")._.jngram_bits_per_character > 0
        True
    """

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
        self._is_told_tokenized = settings.tokenized
        self._has_looked = False  # At whether the text has the spaces that `tokenized` needs.
        self._spellings = Spellings()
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
        if self._is_told_tokenized:
            model = saving.taking_tokenized(model)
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
        self._annotate([read(doc)])
        return doc

    def pipe(self, docs: Iterable[Doc], *, batch_size: int = 1000) -> Iterator[Doc]:
        """Score Docs in batches, which is much faster than one at a time."""
        return annotated(docs, self._annotate, _BATCH_TOKENS, batch_size)

    def _annotate(self, batch: list[Read]) -> None:
        model, docs = self._trained(), [doc for doc, _ in batch]
        cuts = cut_docs(batch, self._spellings, self.settings, model)
        if self.settings.tokenized and not self._has_looked:
            note_if_uncut(sentences_of(cuts))
            self._has_looked = True
        annotate(docs, cuts, score_batch(model, cuts), self.name)

    def export_arpa(self, path: PathArg) -> None:
        """Write the model as an ARPA file."""
        write_arpa(self._trained(), path)

    def learn(self, index: SuffixIndex, nlp: Language) -> None:
        """Train on a corpus."""
        check_fits(len(index), self.settings.order, index.array.budget)
        if self.settings.unit == "char":
            self._take_new(CharacterModel.train(index, self.settings))
            return
        texts = _tracked(index.texts(), len(index))
        self.train(sentences_of(cut_texts(texts, nlp, self.name, self.settings)))

    def train(self, sentences: Iterable[Any]) -> None:
        """Train on sentences: strings, lists of tokens or lists of (form, tag), as the unit is.

        A `tokenized` model also takes strings with spaces between their tokens.
        """
        if self.settings.tokenized:
            sentences = chain.from_iterable(
                cut_tokenized(each).sentences if isinstance(each, str) else [each]
                for each in sentences
            )
            head = list(islice(sentences, LOOKED_AT))
            note_if_uncut(head)
            sentences = chain(head, sentences)
        if self.settings.unit == "char":
            self._take_new(CharacterModel.train(SuffixIndex.build(sentences), self.settings))
        elif self.settings.unit == "token":
            self._take_new(TokenModel.train(unit_lists(sentences), self.settings))
        else:
            self._take_new(
                MorphemeModel.train(unit_lists(sentences), self.settings, self.dictionary)
            )

    def _take_new(self, model: LanguageModel) -> None:
        self.model = model
        if orders := getattr(model.symbols, "fallback_orders", ()):
            note(
                self.name,
                "the text is too small or repetitive to give Kneser-Ney discounts for order "
                f"{', '.join(map(str, orders))}, so the fallback discounts 0.5, 1 and 1.5 are "
                "used. Give more text, or choose the smoothing tuned.",
            )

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
            self.model = saving.load_language_model(model, tokenized=self._is_told_tokenized)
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

    def to_disk(self, path: PathArg, *, exclude: Iterable[str] = ()) -> None:
        """Save the model. One that is mapped from `path` is first read, as Windows demands."""
        if self._model is not None and saving.is_mapped_from(self._model, path):
            self.from_bytes(self.to_bytes())
        super().to_disk(path)

    def _to_bundle(self) -> Bundle:
        return saving.to_bundle(self._model)

    def _from_bundle(self, bundle: Bundle) -> None:
        self._model = saving.from_bundle(bundle)
        if self._model is not None:
            self.model = self._model

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self.name, self.settings, self.scorer), self.to_bytes()


def _tracked(texts: Iterable[str], characters: int) -> Iterator[str]:
    with progress.task("Cutting into units", characters, "characters") as advance:
        for text in texts:
            yield text
            advance(len(text))
