"""Opening the MODEL of an `lm` command, and the pipeline that goes around one."""

from collections.abc import Iterable, Iterator
from dataclasses import asdict
from functools import cached_property
from itertools import accumulate, tee
from pathlib import Path
from typing import TYPE_CHECKING, Any

from ...errors import InputError
from ...lm.mixing import leading_model
from ...lm.morphemes.model import MorphemeModel
from ...lm.saving import load_language_model, model_folder
from ...lm.sentence_units import Cut, cut_characters, cut_morphemes, cut_words
from ...lm.settings import Settings
from ...text.corpus import Document
from ...text.streams import STDIN
from ..options.reading import Reading

if TYPE_CHECKING:
    from spacy.language import Language

FACTORY = "jngram_lm"


class OpenModel:
    """A model, and the way to cut text for it. spaCy is loaded only if its tokens are needed."""

    def __init__(self, path: str) -> None:
        self.model = load_language_model(path)
        self._folder = None if Path(path).is_file() else model_folder(path).resolve()

    @cached_property
    def nlp(self) -> "Language | None":
        """The rest of the pipeline that the model was saved in, if there is one."""
        if self._folder is None or not (self._folder.parent / "config.cfg").is_file():
            return None
        from ...pipeline.language import load_pipeline

        return load_pipeline(str(self._folder.parent))

    def read(self, corpus: list[str], reading: Reading) -> Iterator[tuple[Document, Cut]]:
        """Yield each document of a corpus with its sentences of units."""
        for source in corpus:
            analyser = leading_model(self.model)
            if isinstance(analyser, MorphemeModel) and is_tagged(source, reading, analyser.tags):
                yield from _tagged_documents(source, reading)
            else:
                documents, copies = tee(reading.read([source]))
                yield from zip(documents, self._cut(each.text for each in copies), strict=True)

    def _cut(self, texts: Iterable[str]) -> Iterator[Cut]:
        unit, analyser = self.model.settings.unit, leading_model(self.model)
        if unit == "char":
            return map(cut_characters, texts)
        if self._folder and self.nlp:
            from ...pipeline.lm_units import cut_texts

            return cut_texts(texts, self.nlp, self._folder.name, unit, self.model)
        if isinstance(analyser, MorphemeModel):
            return (cut_morphemes(text, analyser) for text in texts)
        return map(cut_words, texts)


def is_tagged(source: str, reading: Reading, tags: list[str] | None = None) -> bool:
    """Tell whether a corpus starts with tagged morphemes, some with one of `tags` if given.

    Standard input cannot be read twice, and counts as raw text.
    """
    from ...pipeline.lm_tagged import read_tagged

    if source == STDIN or Path(source).is_fifo():
        return False
    try:
        first = next(read_tagged(source, reading.options()), [])
    except InputError:
        return source.endswith(".spacy")
    return any(tags is None or tag in tags for _, tag in first)


def _tagged_documents(source: str, reading: Reading) -> Iterator[tuple[Document, Cut]]:
    """Make a document of each sentence, with its number in place of a line."""
    from ...pipeline.lm_tagged import read_tagged

    for number, sentence in enumerate(read_tagged(source, reading.options()), 1):
        text = " ".join(form for form, _ in sentence)
        offsets = [0, *accumulate(len(form) + 1 for form, _ in sentence[:-1]), len(text)]
        yield Document(text, source, number, {}), Cut([sentence], offsets)


def new_component(nlp: "Language", settings: Settings) -> Any:
    """End a pipeline with an untrained `jngram_lm`, in place of any that it has."""
    for name, factory in nlp.pipe_factories.items():
        if factory == FACTORY:
            nlp.remove_pipe(name)
    return nlp.add_pipe(FACTORY, config=asdict(settings))
