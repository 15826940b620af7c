"""An analyzer apart from spaCy, with all that it needs to learn again when it is given more."""

import logging
import zlib
from collections.abc import Iterable, Sequence
from functools import cached_property, lru_cache
from itertools import chain

import numpy as np

from ..errors import NotLearnedError
from ..memo import Memo
from ..segment.bases import READY_MADE, base_folder
from ..storage.bundles import Bundle, PathArg, reporting_damage
from ..writers.columns import Column, Tokens
from ._lattice import MAX_CANDIDATES, UNLISTED, Word, choose, chosen_analyses
from .analyses import Analysis, Example, TaggedWord, morph_of, normalize
from .candidates import WELL_KNOWN, Candidate, Candidates
from .dictionary import pack_json, unpack_json
from .layers import Layer

KIND = "analyzer"
FORMAT = 1
ANALYZER_FOLDER = "jngram_analyzer"  # In a base, as in a saved pipeline.
FIELDS = ("lemma", "pos", "tag", "morph", "headword")
CACHED_WORDS = 100_000  # They take about 1 kB each.
_ENOUGH_TAGS = 100  # To tell another tag set from a few tags of the user's own.
NOT_LEARNED = (
    "The analyzer has not learned from any tagged text yet. Give it a base, as in "
    'config={"base": "ja"}, or call spacy_jngram.learn(nlp, examples="tagged.conllu").'
)


class AnalyzerModel:
    """Gives words their tags, lemmas and readings. It never changes, so threads can share it.

    Attributes:
        base: The finished layers that it started from.
        examples: All tagged sentences since then, oldest first.
        own: The layer that they gave.
        user_words: Words that always get what they bring.
    """

    def __init__(
        self,
        base: Sequence[Layer] = (),
        examples: Sequence[Example] = (),
        own: Layer | None = None,
        user_words: Iterable[TaggedWord] = (),
    ) -> None:
        self.base, self.examples, self.own = tuple(base), tuple(examples), own
        self.user_words = tuple(user_words)
        self._layers = self.base + ((own,) if own else ())
        self._given: dict[str, list[TaggedWord]] = {}
        for word in self.user_words:
            form = normalize(word.form)
            self._given.setdefault(form, []).append(word._replace(form=form))
        self._words = Memo(self.new_word, CACHED_WORDS)

    @classmethod
    def of_base(cls, base: PathArg) -> "AnalyzerModel | None":
        """Return the analyzer of a ready-made model, a folder or a package, if it has one."""
        if base in READY_MADE:
            return _ready_made(base)
        folder = base_folder(base) / ANALYZER_FOLDER
        return cls.from_disk(folder) if folder.is_dir() else None

    @property
    def is_learned(self) -> bool:
        """Whether it can analyze."""
        return bool(self._layers)

    @property
    def weights(self) -> np.ndarray:
        """The weights to search by."""
        return self._top.weights

    @property
    def tags(self) -> list[str]:
        """The language's own tags."""
        return self._top.tagset.tags if self._layers else []

    @property
    def _top(self) -> Layer:
        if not self._layers:
            raise NotLearnedError(NOT_LEARNED)
        return self._layers[-1]

    @cached_property
    def _candidates(self) -> Candidates:
        return Candidates((*self._layers[:-1], self._top))

    def knows(self, words: Iterable[str]) -> np.ndarray:
        """Tell for each word whether the dictionary, an example or the user's words have it."""
        forms = map(normalize, words)
        known = (form in self._given or self._candidates.knows(form) for form in forms)
        return np.fromiter(known, bool)

    def new_word(self, written: str) -> Word:
        """Return a word with its candidates."""
        form, weights = normalize(written), self.weights
        candidates: list[Candidate]
        if form.isspace():
            candidates = [(self._whitespace(written), 0, UNLISTED)]
        elif form in self._given:
            candidates = self._given_candidates(form)
        else:
            candidates = self._candidates.of(form)
        return Word(form, candidates, weights)

    def _whitespace(self, written: str) -> Analysis:
        """spaCy's Japanese has a tag of its own for whitespace, and its other pipelines `_SP`."""
        tags = self.tags
        tag = "空白" if "助動詞" in tags else "_SP" if tags else ""
        return Analysis(tag, "SPACE", "", written, "", written)

    def _given_candidates(self, form: str) -> list[Candidate]:
        """The usual candidates that agree with a user's word, or else what it brings."""
        usual = self._candidates.of(form)
        found: dict[Analysis, Candidate] = {}
        for word in self._given[form]:
            fitting = [candidate for candidate in usual if word.allows(candidate[0])]
            if not fitting:
                known = [analysis for analysis, _, _ in usual]
                made = self._top.tagset.completed(word, known, self._candidates.has_readings)
                fitting = [(analysis, WELL_KNOWN, UNLISTED) for analysis in made]
            found |= {candidate[0]: candidate for candidate in fitting}
        return list(found.values())[:MAX_CANDIDATES]

    def analyze(self, words: Sequence[str]) -> list[Analysis]:
        """Return the analysis of each word of one text.

        Raises:
            NotLearnedError: The model has no base, and has had no examples.
        """
        return self._choose(Column.of(words), np.array([0, len(words)], np.int64)).tolist()

    def add_fields(self, tokens: Tokens) -> None:
        """Give tokens the `FIELDS`."""
        chosen = self._choose(tokens.forms, tokens.bounds)
        columns = zip(*chosen.values, strict=True) if chosen.values else [()] * 6
        tags, pos, features, lemmas, readings, headwords = columns
        morphs = map(morph_of, features, readings)
        for name, values in zip(FIELDS, (lemmas, pos, tags, morphs, headwords), strict=True):
            tokens.fields[name] = Column.of(values, absent="").take(chosen.codes)

    def _choose(self, forms: Column, bounds: np.ndarray) -> Column:
        words = self._words.each(forms.values)
        codes = np.ascontiguousarray(forms.codes)
        return Column(*chosen_analyses(words, codes, choose(words, codes, bounds, self.weights)))

    def taught(self, examples: Iterable[Example]) -> "AnalyzerModel":
        """Return the model that has learned these tagged sentences, and its earlier ones too.

        Where a sentence is given again, each word that it tags takes the place of the earlier one.
        """
        from .training import learn_layer  # Here, so that analyzing starts sooner.

        by_words: dict[tuple[str, ...], Example] = {}
        for example in chain(self.examples, examples):
            if any(word.is_tagged for word in example):
                forms = tuple(word.form for word in example)
                pairs = zip(by_words.get(forms, example), example, strict=True)
                by_words[forms] = tuple(new if new.is_tagged else old for old, new in pairs)
        kept = tuple(by_words.values())
        if kept == self.examples:
            return self
        self._warn_of_other_tags(kept)
        own = learn_layer(self.base, [kept], mend=True)
        return AnalyzerModel(self.base, kept, own, self.user_words)

    def _warn_of_other_tags(self, examples: Sequence[Example]) -> None:
        tags = [word.tag for word in chain.from_iterable(examples) if word.tag]
        if not self.base or len(tags) < _ENOUGH_TAGS:
            return
        tagset = self.base[-1].tagset
        others = [tag for tag in tags if tagset.short_tag(tag) not in tagset.tags]
        if 2 * len(others) > len(tags):
            logging.getLogger("spacy_jngram").warning(
                "Most tags of the examples, such as %s, are not those of the analyzer's base, so "
                "its output will mix the two. For a tag set of your own, add a jngram_analyzer "
                "with no base.",
                others[0],
            )

    def with_words(self, words: Iterable[TaggedWord]) -> "AnalyzerModel":
        """Return a copy in which these words get what they bring, in place of what they had."""
        from .examples import checked

        new = [word for word in map(checked, words) if word.is_tagged]
        replaced = {normalize(word.form) for word in new}
        kept = [word for word in self.user_words if normalize(word.form) not in replaced]
        return AnalyzerModel(self.base, self.examples, self.own, kept + new) if new else self

    def to_bundle(self) -> Bundle:
        """Return everything that `from_bundle` needs."""
        arrays = {"given": pack_json([self.examples, self.user_words])}
        for number, layer in enumerate(self._layers):
            arrays |= layer.to_arrays(f"layer{number}")
        meta = {"base_layers": len(self.base), "has_own_layer": self.own is not None}
        return Bundle(KIND, FORMAT, meta, arrays)

    @classmethod
    def from_bundle(cls, bundle: Bundle) -> "AnalyzerModel":
        """Restore a saved model."""
        count, has_own = bundle.meta["base_layers"], bundle.meta["has_own_layer"]
        try:
            layers = [Layer.from_arrays(f"layer{n}", bundle.arrays) for n in range(count + has_own)]
            sentences, words = unpack_json(bundle.arrays["given"])
        except zlib.error as error:
            raise ValueError(error) from error
        examples = [tuple(map(TaggedWord._make, sentence)) for sentence in sentences]
        own = layers[-1] if has_own else None
        return cls(layers[:count], examples, own, map(TaggedWord._make, words))

    @classmethod
    def from_disk(cls, path: PathArg) -> "AnalyzerModel":
        """Restore the model that is saved in a folder, or raise `StorageError`."""
        with reporting_damage(KIND, path):
            return cls.from_bundle(Bundle.from_disk(path, KIND, FORMAT))

    def __reduce__(self) -> tuple[object, ...]:
        return _from_bytes, (self.to_bundle().to_bytes(),)


def _from_bytes(data: bytes) -> AnalyzerModel:
    return AnalyzerModel.from_bundle(Bundle.from_bytes(data, KIND, FORMAT))


@lru_cache(len(READY_MADE))
def _ready_made(name: str) -> AnalyzerModel | None:
    folder = base_folder(name) / ANALYZER_FOLDER
    return AnalyzerModel.from_disk(folder) if folder.is_dir() else None
