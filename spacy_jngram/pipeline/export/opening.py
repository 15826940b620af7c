"""From the name of a model to columns of tokens, without spaCy unless the model needs it."""

import json
from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any

from ...errors import SettingError
from ...reading.corpus import Document
from ...reading.look_ahead import peek
from ...segment.bases import READY_MADE, base_folder
from ...storage.bundles import saved_kind
from ...writers.base import ANALYSIS, PHRASES, SENTENCES, Batch
from ..saved_tokenizer import is_ready_made, is_saved, open_segmenter
from .running import ColumnPipeline, Step, splitting

if TYPE_CHECKING:
    from ...tagging.textbook.analysing import Analyser

ENGLISH = "en"
ANALYSED = frozenset({SENTENCES, ANALYSIS})
_ANALYZER = "jngram_analyzer"
_ONLY_EXTRAS = ("term list", "language model")  # Kinds of saved components.
_SAMPLE = 40_000  # Characters, from which the language is told.


def token_batches(
    documents: Iterable[Document], model: str | None = None, *, lang: str | None = None
) -> Iterator[Batch]:
    """Yield documents with their tokens, sentence starts, lemmas and tags, many at a time.

    Args:
        documents: What `read_documents` yields.
        model: As for `open_model`; by default the ready-made one for `lang`.
        lang: The text's language; by default it is guessed.

    Examples:
        >>> (batch,) = token_batches([Document("Dogs barked.", "a.txt", 1, {})])
        >>> batch.tokens.fields["lemma"].tolist()
        ['dog', 'bark', '.']
    """
    if model is None:
        model, documents = default_model(documents, lang)
    return open_model(model).batches(documents)


def default_model(
    documents: Iterable[Document], lang: str | None = None
) -> tuple[str, Iterator[Document]]:
    """Return `ready_made_for` the first documents, and all the documents again."""
    sample, documents = peek(documents, _SAMPLE)
    return ready_made_for(sample, lang), documents


def ready_made_for(sample: Sequence[str], lang: str | None = None) -> str:
    """Return the name of the ready-made model for `lang`, or else for the language of `sample`.

    Raises:
        SettingError: There is no ready-made model for `lang`.
    """
    from ...text.glossed_english import tagging_language

    lang = lang or tagging_language(sample, READY_MADE)
    if lang != ENGLISH and lang not in READY_MADE:
        known = ", ".join([ENGLISH, *READY_MADE])
        raise SettingError(
            f"lang is {lang!r}, but the ready-made models are {known}. "
            "Name a pipeline for that language with `model=...`."
        )
    return lang


def is_english(model: str) -> bool:
    """Tell whether a name means the built-in English tagger. A saved pipeline wins."""
    return model == ENGLISH and not is_saved(model)


@dataclass(frozen=True, kw_only=True)
class NamedModel(ColumnPipeline):
    """What `open_model` returns. It is pickled by its name, and so opened again in a worker."""

    name: str
    needs: frozenset[str]
    lang: str

    def __reduce__(self) -> tuple[Any, ...]:
        return open_model, (self.name, self.needs)


def open_model(model: str, needs: Collection[str] = ANALYSED) -> NamedModel:
    """Open "en", a ready-made model such as "ja", a saved pipeline or an installed one.

    `needs` are those of a writer. A field that the model cannot give is left out of its tokens.
    """
    if is_english(model):
        from ...tagging.textbook.analysing import Analyser

        pipeline, lang = english(Analyser.of_files(), needs), ENGLISH
    else:
        pipeline, lang = _without_spacy(model, needs) or _with_spacy(model, needs)
    return NamedModel(pipeline.split, pipeline.steps, name=model, needs=frozenset(needs), lang=lang)


def _without_spacy(model: str, needs: Collection[str]) -> tuple[ColumnPipeline, str] | None:
    """Open our tokenizer and analyzers from their files, if nothing else is needed."""
    if not ANALYSED.issuperset(needs) or (segmenter := open_segmenter(model)) is None:
        return None
    meta: dict[str, Any]
    if is_ready_made(model):
        root, meta = base_folder(model), {"lang": model, "pipeline": [_ANALYZER]}
    else:
        root, meta = Path(model), json.loads(Path(model, "meta.json").read_bytes())
    steps: list[Step] = []
    for name in meta.get("pipeline", ()) if ANALYSIS in needs else ():
        kind = saved_kind(root / name)
        if kind == "analyzer" and not steps:
            from ...analysis.model import AnalyzerModel

            steps.append(AnalyzerModel.from_disk(root / name).add_fields)
        elif kind not in _ONLY_EXTRAS:
            return None
    return ColumnPipeline(splitting(segmenter, needs), steps), meta.get("lang", "xx")


def _with_spacy(model: str, needs: Collection[str]) -> tuple[ColumnPipeline, str]:
    from ..language import load_pipeline
    from ..tokenizer import Tokenizer
    from .from_nlp import column_pipeline

    nlp = load_pipeline(model)
    if isinstance(nlp.tokenizer, Tokenizer):
        nlp.tokenizer.learned_model()  # One that has not learned is refused.
    return column_pipeline(nlp, needs), nlp.lang or "xx"


def english(
    analyser: "Analyser", needs: Collection[str] = ANALYSED, *, one_text: bool = False
) -> ColumnPipeline:
    """Return the pipeline of the English tokenizer and a tagger's files.

    With `one_text`, all that it is given are parts of one text, which share their names.
    """
    from ...tagging.columns import tagged_phrases, tagged_texts

    split = tagged_phrases if PHRASES in needs else tagged_texts
    names = analyser.engine.name_finder() if one_text else None
    return ColumnPipeline(partial(split, analyser, names=names))
