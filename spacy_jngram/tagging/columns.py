"""Tagged texts as the columns that the writers take, with no Doc made on the way."""

from collections.abc import Iterable, Sequence
from itertools import chain, pairwise
from operator import attrgetter

import numpy as np

from ..writers.columns import Column, Tokens, bounds_of
from .engine import Engine
from .kernels._layout import Layout
from .kernels._words import Choice
from .names import NameFinder
from .textbook.analysing import Analyser


def tagged_texts(
    analyser: Analyser, texts: Sequence[str], names: NameFinder | None = None
) -> Tokens:
    """Cut and tag raw texts. `names` is as for `Analyser.lay_out_all`."""
    return tagged_tokens(analyser.engine, analyser.lay_out_all(texts, names))


def add_tags(engine: Engine, tokens: Tokens) -> None:
    """Tag the tokens of any tokenizer, and find their sentences unless it has."""
    words = Column(engine.lexicon.words(tokens.forms.values), tokens.forms.codes).tolist()
    marks = np.where(tokens.opens, 1, -1 if tokens.has_sentences else 0).astype(np.int8).tobytes()
    spaces, edges = tokens.spaces.tobytes(), pairwise(tokens.bounds.tolist())
    layouts = [engine.lay_out(words[a:b], spaces[a:b], marks[a:b]) for a, b in edges]
    tokens.fields |= _tag(engine, layouts)
    tokens.opens, tokens.has_sentences = _sentence_starts(layouts), True


def tagged_tokens(engine: Engine, layouts: Sequence[Layout]) -> Tokens:
    """Tag texts, and return the columns that their Docs would give."""
    runs = [layout.run for layout in layouts]
    words = Column.of(chain.from_iterable(run.tokens for run in runs))
    return Tokens(
        bounds_of([len(run.tokens) for run in runs]),
        words.map(attrgetter("written")),
        np.frombuffer(b"".join([run.spaces for run in runs]), bool),
        _sentence_starts(layouts),
        _tag(engine, layouts),
    )


def tagged_phrases(
    analyser: Analyser, texts: Sequence[str], names: NameFinder | None = None
) -> Tokens:
    """Tag raw texts, with a row for each word as the rules see it, such as `United States`.

    The field `aside` marks labels and glosses. Whitespace has no rows, so offsets are lost.
    """
    documents, choices, asides = [], list[Choice](), list[int | None]()
    for analysis in map(analyser.engine.explain, analyser.lay_out_all(texts, names)):
        sentences, chosen = analysis.sentences(), analysis.choices()
        positions = list(chain.from_iterable(sentences))
        spaces, written = analysis.layout.run.spaces, analysis.texts
        before = [analysis.tokens[position] - 1 for position in positions[1:]]
        is_spaced = [bool(spaces[at]) or written[at].isspace() for at in before]
        opens = [position == sentence[0] for sentence in sentences for position in sentence]
        forms = list(map(analysis.text, positions))
        documents.append((forms, [*is_spaced, False][: len(forms)], opens))
        choices += [chosen[position] for position in positions]
        asides += map(analysis.layout.asides.get, positions)
    tokens = Tokens.of_words(documents)
    tokens.fields = {**_fields(analyser.engine, choices), "aside": Column.of(asides)}
    return tokens


def _sentence_starts(layouts: Sequence[Layout]) -> np.ndarray:
    marks = b"".join([layout.marks(layout.run.marks) for layout in layouts])
    return np.frombuffer(marks, np.int8) == 1


def _tag(engine: Engine, layouts: Sequence[Layout]) -> dict[str, Column]:
    return _fields(engine, chain.from_iterable(engine.tag(layouts)))


def _fields(engine: Engine, outcomes: Iterable[Choice]) -> dict[str, Column]:
    choices = Column.of(outcomes)
    rows = choices.map(attrgetter("row"))
    tags = [*((row.pos, row.penn) for row in engine.tagset.rows), ("SPACE", "_SP")]  # Row -1.
    return {
        "lemma": choices.map(attrgetter("lemma")),
        "pos": rows.map(lambda row: tags[row][0]),
        "tag": rows.map(lambda row: tags[row][1]),
        "morph": choices.map(attrgetter("features")).map(_as_spacy_writes),
        "tags": choices.map(attrgetter("tags")),
    }


def _as_spacy_writes(features: str) -> str:
    pairs = (pair.split("=") for pair in features.split("|") if pair != "_")
    return "|".join(
        sorted(f"{name}={','.join(sorted(values.split(',')))}" for name, values in pairs)
    )
