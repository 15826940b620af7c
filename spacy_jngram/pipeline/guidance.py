"""Examples and word lists to learn from, from every form in which users hold them."""

import logging
import os
import zlib
from collections.abc import Iterable, Iterator, Mapping
from itertools import pairwise
from pathlib import Path
from typing import Any, NamedTuple

from spacy.language import Language
from spacy.tokens import Doc, DocBin, Span
from spacy.training import Example
from spacy.vocab import Vocab

from ..analysis.analyses import TaggedWord
from ..analysis.examples import checked, conllu_example
from ..errors import InputError, SettingError
from ..files.streams import note
from ..reading.conllu import Sentence
from ..reading.lists.entry import read_like
from ..reading.sources import expand_sources
from ..segment.evaluation import score_words
from ..segment.lists import read_lexicon
from ..segment.methods.guided.reading import from_line, from_tokens, from_words, read_examples
from ..segment.segmenter import Segmenter
from ..segment.user_words import checked_words
from .analyzer.examples import tagged_words
from .readers import GetExamples, training_examples

# A string in a list is a file if it ends so, unless it has spaces and there is no such file.
_TABLES = (".csv", ".tsv", ".json", ".jsonl", ".xlsx")
_SUFFIXES = (".txt", ".conllu", ".spacy", *_TABLES, ".gz", ".xz", ".bz2")
_FORMS = "lists of words, strings with spaces between words, Docs, or the path of a file"
_SAMPLE = 200  # The training Docs that are compared with the tokenizer's own cuts.
_LEAST_AGREEMENT = 0.5  # In word F1. Another standard of words has about 0.85.
_CLAUSE = 12  # A token of more letters of an unspaced script than this is seldom one word.


class Supervision(NamedTuple):
    """What a pipeline learns from beside raw text, read and checked.

    Attributes:
        examples: The cuts of the examples, for a guided tokenizer.
        lexicon: Words with their counts, for the same.
        tagged: The examples that have tags, lemmas or readings, for the analyzer.
    """

    examples: list[str]
    lexicon: dict[str, float]
    tagged: list[list[TaggedWord]]

    @classmethod
    def of(cls, examples: Any, lexicon: Any) -> "Supervision":
        """Read the arguments of `spacy_jngram.learn`, either of which may be None."""
        sentences = [] if examples is None else _examples_of(examples)
        return cls(
            [sentence.cuts for sentence in sentences],
            {} if lexicon is None else lexicon_of(lexicon),
            [each.words for each in sentences if any(word.is_tagged for word in each.words)],
        )


def training_docs(model: Segmenter, get_examples: GetExamples | None, nlp: Language) -> list[Doc]:
    """Return the gold Docs of `spacy train`, if their tokens are words for `model` to learn."""
    try:
        docs = [example.reference for example in training_examples(get_examples, nlp)]
    except SettingError as error:
        raise SettingError(
            f"{error} Name the tokenizer's examples too, or set examples = []."
        ) from None
    if all(list(map(len, doc)) == list(map(len, nlp.tokenizer(doc.text))) for doc in docs):
        return []  # They are raw text, which this very tokenizer has cut.
    if _holds_words(docs[:: len(docs) // _SAMPLE + 1], model):
        return docs
    logging.getLogger("spacy_jngram").warning(
        "The tokens of the training Docs are not words as this tokenizer knows them, so it does "
        "not learn from them. Make the Docs with this pipeline's tokenizer. To learn from them all "
        "the same, name their file as examples under [initialize.tokenizer].",
        extra={"always": True},
    )
    return []


def _holds_words(docs: list[Doc], model: Segmenter) -> bool:
    """Tell words from the clauses or characters that a tokenizer for another language makes."""
    letters = [len(t) for doc in docs for t in doc if t.is_alpha and not t.text.isascii()]
    if len(letters) >= _SAMPLE and max(letters) == 1:
        return False
    if model.is_learned:
        sentences = ([token.text for token in doc] for doc in docs)
        return score_words(model.split, sentences)["token_f"] >= _LEAST_AGREEMENT
    has_clauses = any(len(t) > _CLAUSE and not t.text.isascii() for doc in docs for t in doc)
    is_cut_between_letters = any(
        left.text_with_ws[-1].isalpha() and right.text[0].isalpha()
        for doc in docs
        for left, right in pairwise(doc)
    )
    return is_cut_between_letters or not has_clauses


class _Sentence(NamedTuple):
    """One example: its cuts, and its words if it came in a form that can have tags."""

    cuts: str
    words: list[TaggedWord]


def _examples_of(given: Any) -> list[_Sentence]:
    """Return the examples in a path, a Doc or a DocBin, or in an iterable of sentences.

    A sentence is a list of words or of `TaggedWord`s, a line as `from_line` reads it, a Doc, a
    Span, a spaCy Example, or a CoNLL-U `Sentence`. A `Path` among them is read.

    Raises:
        InputError: Something is no example, or a file holds none.
    """
    is_path = isinstance(given, str | os.PathLike)
    if isinstance(given, str) and len(given.split()) > 1 and not os.path.exists(given):  # noqa: PTH110
        raise InputError("no such file or folder. To give one sentence, put it in a list.", given)
    if is_path or isinstance(given, Doc | DocBin):
        given = [Path(given) if isinstance(given, str) else given]
    if not isinstance(given, Iterable) or isinstance(given, bytes | Mapping):
        raise InputError(f"The examples are {given!r:.60}; give {_FORMS}.")
    return [example for item in given for example in _examples_in(item) if example.cuts]


def _examples_in(item: Any) -> Iterable[_Sentence]:
    if isinstance(item, str):
        if item.endswith(_SUFFIXES) and (" " not in item or os.path.isfile(item)):  # noqa: PTH113
            return _read(Path(item))
        return [_Sentence(from_line(line), []) for line in item.splitlines()]
    if isinstance(item, os.PathLike):
        return _read(item)
    if isinstance(item, DocBin):
        return (example for doc in item.get_docs(Vocab()) for example in _sentences(doc))
    if isinstance(item, Doc | Span | Example):
        return _sentences(item.reference if isinstance(item, Example) else item)
    if isinstance(item, Sentence):
        return [_from_conllu(item, "examples")]
    words = list(item) if isinstance(item, Iterable) else [item]
    if words and all(isinstance(word, TaggedWord) for word in words):
        words = list(map(checked, words))
        return [_Sentence(from_words(word.form for word in words), words)]
    if not all(isinstance(word, str) for word in words):
        raise InputError(f"{item!r:.60} cannot be an example: give {_FORMS}.")
    return [_Sentence(from_words(words), [])]


def _from_conllu(sentence: Sentence, source: str) -> _Sentence:
    """Tags that spaCy cannot hold cost a note, as the cuts are still good for a tokenizer."""
    cuts = from_tokens((word.form, word.space_after) for word in sentence.words)
    try:
        return _Sentence(cuts, list(map(checked, conllu_example(sentence))))
    except InputError as error:
        note(f"{source}, line {sentence.line}", f"only the cuts are used. {error.message}")
        return _Sentence(cuts, [])


def _sentences(tokens: Doc | Span) -> Iterator[_Sentence]:
    starts = [place for place, token in enumerate(tokens) if place and token.is_sent_start]
    for start, end in pairwise([0, *starts, len(tokens)]):
        if tokens.doc.has_unknown_spaces:
            cuts = from_words(token.text for token in tokens[start:end])
        else:
            cuts = from_tokens((token.text, bool(token.whitespace_)) for token in tokens[start:end])
        yield _Sentence(cuts, list(map(checked, tagged_words(tokens[start:end]))))


def _read(given: os.PathLike[str]) -> list[_Sentence]:
    """Read a file, a folder or a glob. As for spaCy, a folder with DocBins holds only those."""
    path = Path(given)
    binaries = (
        sorted(path.rglob("*.spacy")) if path.is_dir() else [path] * (path.suffix == ".spacy")
    )
    found: list[_Sentence] = []
    for file in binaries:
        try:
            found += _examples_in(DocBin().from_disk(file))
        except (ValueError, KeyError, TypeError, zlib.error):
            raise InputError("this is no DocBin. Make one with `spacy convert`.", file) from None
    for name in [] if binaries else expand_sources(path):
        for each in read_examples(read_like(given, name)):
            found.append(
                _Sentence(each, [])
                if isinstance(each, str)
                else _from_conllu(each, os.fspath(name))
            )
    if not any(sentence.cuts for sentence in found):
        raise InputError("there are no examples here. Give one sentence a line.", path)
    return found


def lexicon_of(given: Any) -> dict[str, float]:
    """Return words with their counts, from a path, a mapping to counts, or a list of words.

    Raises:
        InputError: Something is no word, or a count is not a number of 0 or more.
    """
    if isinstance(given, str | os.PathLike):
        return read_lexicon(given)
    if not isinstance(given, Mapping):
        return dict.fromkeys(checked_words(given), 1.0)
    for word, count in given.items():
        if not hasattr(count, "__float__") or not 0 <= float(count) < float("inf"):
            raise InputError(f"The count of {word!r:.60} is {count!r}; give a number of 0 or more.")
    return dict(zip(checked_words(given), map(float, given.values()), strict=True))
