"""Opening the MODEL of an `lm` command, and the pipeline that goes around one."""

from collections.abc import Iterable, Iterator
from dataclasses import asdict
from functools import cached_property
from itertools import accumulate, chain, groupby, islice, tee
from pathlib import Path
from typing import TYPE_CHECKING, Any

from ...errors import InputError
from ...files.streams import STDIN, source_name
from ...lm.mixing import leading_model
from ...lm.morphemes.model import MorphemeModel
from ...lm.saving import load_language_model, model_folder, taking_tokenized
from ...lm.sentence_units import Cut, cut_characters, cut_morphemes, sentences_of
from ...lm.settings import Settings
from ...lm.tokenized import LOOKED_AT, cut_tokenized, note_if_cut, note_if_uncut
from ...reading.corpus import Document
from ...tables.records import format_by_name
from ..options.reading import Reading

if TYPE_CHECKING:
    from spacy.language import Language

FACTORY = "jngram_lm"


class OpenModel:
    """A model, and the way to cut text for it. spaCy is loaded only if its tokens are needed."""

    def __init__(self, path: str, tokenized: bool = False) -> None:
        self.model = load_language_model(path, tokenized=tokenized)
        self._folder = None if Path(path).is_file() else model_folder(path).resolve()
        has_pipeline = self._folder and (self._folder.parent / "config.cfg").is_file()
        self._pipeline = self._folder.parent if self._folder and has_pipeline else None
        if self.model.settings.unit == "token" and not has_pipeline:  # So it has no tokenizer.
            self.model = taking_tokenized(self.model)

    @cached_property
    def nlp(self) -> "Language | None":
        """The rest of the pipeline that the model was saved in, if there is one."""
        if self._pipeline is None:
            return None
        from ...pipeline.language import load_pipeline

        return load_pipeline(str(self._pipeline))

    def read(self, corpus: list[str], reading: Reading) -> Iterator[tuple[Document, Cut]]:
        """Yield each document of a corpus with its sentences of units."""
        analyser = leading_model(self.model)
        if isinstance(analyser, MorphemeModel):
            for source in corpus:
                if is_tagged(source, reading, analyser.tags):
                    yield from _tagged_documents(source, reading)
                else:
                    yield from self._with_cuts(reading.read([source]))
        elif self.model.settings.tokenized:
            yield from self._with_cuts(tokenized_documents(corpus, reading))
        else:
            yield from self._with_cuts(reading.read(corpus))

    def _with_cuts(self, documents: Iterator[Document]) -> Iterator[tuple[Document, Cut]]:
        head = list(islice(documents, LOOKED_AT))
        if self.model.settings.tokenized:
            note_if_uncut(sentences_of(cut_tokenized(each.text) for each in head))
        elif self._folder is None and " " not in self.model.names():
            note_if_cut((each.text for each in head), "each space counts as an unknown character")
        documents, copies = tee(chain(head, documents))
        return zip(documents, self._cut(each.text for each in copies), strict=True)

    def _cut(self, texts: Iterable[str]) -> Iterator[Cut]:
        settings, analyser = self.model.settings, leading_model(self.model)
        if settings.unit == "char":
            return map(cut_characters, texts)
        if not settings.tokenized and self._folder and self.nlp:
            from ...pipeline.lm.units import cut_texts

            return cut_texts(texts, self.nlp, self._folder.name, settings, self.model)
        if isinstance(analyser, MorphemeModel):
            return (cut_morphemes(text, analyser) for text in texts)
        return map(cut_tokenized, texts)


def tokenized_documents(corpus: list[str], reading: Reading) -> Iterator[Document]:
    """Yield documents with spaces between their tokens. A CoNLL-U file gives its words."""
    from ...reading.conllu import read_sentences

    for is_conllu, run in groupby(corpus, lambda source: format_by_name(source) == "conllu"):
        if not is_conllu:
            yield from reading.read(list(run))
            continue
        for source in run:
            for sentence in read_sentences([source], reading.encoding):
                text = " ".join(word.form for word in sentence.words)
                yield Document(text, source_name(source), sentence.line, sentence.meta)


def is_tagged(source: str, reading: Reading, tags: list[str] | None = None) -> bool:
    """Tell whether a corpus starts with tagged morphemes, some with one of `tags` if given.

    Standard input cannot be read twice, and counts as raw text.
    """
    from ...pipeline.lm.tagged import read_tagged

    if source == STDIN or Path(source).is_fifo():
        return False
    try:
        first = next(read_tagged(source, reading.options()), [])
    except InputError:
        return source.endswith(".spacy")
    return any(tags is None or tag in tags for _, tag in first)


def _tagged_documents(source: str, reading: Reading) -> Iterator[tuple[Document, Cut]]:
    """Make a document of each sentence, with its number in place of a line."""
    from ...pipeline.lm.tagged import read_tagged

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
