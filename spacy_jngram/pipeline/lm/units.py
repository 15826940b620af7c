"""Reading text through a pipeline as the units of a language model."""

from collections.abc import Iterable, Iterator, Sequence

from spacy.language import Language
from spacy.tokens import Doc, Span, Token

from ...batching import batches
from ...lm.mixing import leading_model
from ...lm.model import LanguageModel
from ...lm.morphemes.model import MorphemeModel
from ...lm.sentence_units import Cut, cut_characters, cut_morphemes, cut_pieces
from ...lm.settings import Settings
from ...lm.tokenized import cut_tokenized
from .._spelling import Spellings
from ..doc_texts import Read, Spelt, pieces_of, read
from ..tokenizer import Tokenizer

# Our components that change nothing which a model of each unit reads.
_NEEDLESS = {
    "token": ("jngram_terms", "jngram_lm", "jngram_tagger"),
    "morpheme": ("jngram_terms", "jngram_lm"),
}


def cut_docs(
    batch: Sequence[Read], spellings: Spellings, settings: Settings, model: LanguageModel | None
) -> list[Cut]:
    """Return each Doc's lines as characters, tokens, or pairs of form and tag.

    A trained morpheme `model` analyses a text itself if it knows none of the Doc's tags.
    """
    if settings.unit == "token" and not settings.tokenized:
        return list(map(cut_pieces, pieces_of(batch, spellings)))
    texts = Spelt.of(batch, spellings).texts()
    if settings.unit == "char" or settings.tokenized:
        return list(map(cut_tokenized if settings.tokenized else cut_characters, texts))
    analyser = model and leading_model(model)
    return [
        cut_morphemes(text, analyser)
        if isinstance(analyser, MorphemeModel) and set(map(_tag, doc)).isdisjoint(analyser.tags)
        else cut_tagged(doc)
        for (doc, _), text in zip(batch, texts, strict=True)
    ]


def cut_tagged(tokens: Doc | Span) -> Cut:
    """Return the lines of tagged tokens, with each token's fine tag, or else its coarse one."""
    units = (unit for token in tokens for unit in ((token.text, _tag(token)), None))
    return cut_pieces(_pieces(tokens), units)


def _pieces(tokens: Doc | Span) -> list[str]:
    return [piece for token in tokens for piece in (token.text, token.whitespace_)]


def _tag(token: Token) -> str:
    return token.tag_ or token.pos_


def cut_texts(
    texts: Iterable[str],
    nlp: Language,
    before: str,
    settings: Settings,
    model: LanguageModel | None = None,
) -> Iterator[Cut]:
    """Cut texts into tokens or morphemes as the component named `before` would."""
    if settings.tokenized:
        yield from map(cut_tokenized, texts)
        return
    names, unit, spellings = nlp.component_names, settings.unit, Spellings()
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
            cuts = cut_docs(list(map(read, docs)), spellings, settings, model)
        yield from cuts
