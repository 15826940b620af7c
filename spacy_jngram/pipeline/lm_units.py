"""Reading text through a pipeline as the units of a language model."""

from collections.abc import Iterable, Iterator

from spacy.language import Language
from spacy.tokens import Doc, Span, Token

from ..lm.mixing import leading_model
from ..lm.model import LanguageModel
from ..lm.morphemes.model import MorphemeModel
from ..lm.sentence_units import Cut, batches, cut_characters, cut_morphemes, cut_pieces
from .tokenizer import Tokenizer

# Our components that change nothing which a model of each unit reads.
_NEEDLESS = {
    "token": ("jngram_terms", "jngram_lm", "jngram_tagger"),
    "morpheme": ("jngram_terms", "jngram_lm"),
}


def cut_doc(doc: Doc, unit: str, model: LanguageModel | None = None) -> Cut:
    """Return a Doc's lines as characters, as tokens, or as pairs of form and part of speech.

    A trained morpheme `model` analyses the text itself if it knows none of the Doc's tags.
    """
    if unit == "char":
        return cut_characters(doc.text)
    if unit == "token":
        return cut_pieces(_pieces(doc))
    analyser = model and leading_model(model)
    if isinstance(analyser, MorphemeModel) and set(map(_tag, doc)).isdisjoint(analyser.tags):
        return cut_morphemes(doc.text, analyser)
    return cut_tagged(doc)


def cut_tagged(tokens: Doc | Span) -> Cut:
    """Return the lines of tagged tokens, with each token's fine tag, or else its coarse one."""
    units = (unit for token in tokens for unit in ((token.text, _tag(token)), None))
    return cut_pieces(_pieces(tokens), units)


def _pieces(tokens: Doc | Span) -> list[str]:
    return [piece for token in tokens for piece in (token.text, token.whitespace_)]


def _tag(token: Token) -> str:
    return token.tag_ or token.pos_


def cut_texts(
    texts: Iterable[str], nlp: Language, before: str, unit: str, model: LanguageModel | None = None
) -> Iterator[Cut]:
    """Cut texts into tokens or morphemes as the component named `before` would."""
    names = nlp.component_names
    earlier = names[: names.index(before)] if before in names else names
    needed = [name for name in earlier if nlp.pipe_factories[name] not in _NEEDLESS[unit]]
    if not needed and unit == "token" and isinstance(nlp.tokenizer, Tokenizer):
        yield from map(cut_pieces, map(nlp.tokenizer.split, texts))
        return
    skipped = [name for name in names if name not in needed]
    for batch in batches(texts, len):
        with nlp.memory_zone():  # Or the vocabulary would grow with the corpus.
            # Given Docs, `pipe` sets no limit on their length.
            docs = nlp.pipe(map(nlp.tokenizer, batch), disable=skipped)
            cuts = [cut_doc(doc, unit, model) for doc in docs]
        yield from cuts
