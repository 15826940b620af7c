"""Running a spaCy pipeline over columns of tokens, which is several times as fast as making Docs.

A component takes part by defining `add_fields(tokens)` or `spans_of(tokens)`. One that adds fields
also needs `user_data_of(tokens)` for a DocBin. If any component cannot, the pipeline makes Docs.
"""

from collections.abc import Collection, Sequence
from dataclasses import replace
from functools import partial
from typing import Any

from spacy.attrs import NORM
from spacy.language import Language
from spacy.tokenizer import Tokenizer as SpacyTokenizer
from spacy.vocab import Vocab

from ...writers.base import ANALYSIS, DOC_STATE, EXTRAS
from ...writers.columns import Column, Tokens
from ..textbook import EnglishTokenizer
from ..tokenizer import Tokenizer
from .docs import headwords_of, tokens_of
from .running import ColumnPipeline, Split, Step, splitting

_BATCH_DOCS = 128  # spaCy's default for a component.


def column_pipeline(nlp: Language, needs: Collection[str]) -> ColumnPipeline:
    """Return what runs as much of a pipeline as a writer `needs`."""
    names = [name for name in nlp.pipe_names if _is_needed(nlp, name, needs)]
    split, steps = _split(nlp, needs), _steps([nlp.get_pipe(name) for name in names], needs)
    if split is None or steps is None:
        return ColumnPipeline(partial(through_docs, nlp, names, needs))
    if DOC_STATE in needs:
        steps.insert(0, partial(_add_norms, nlp.vocab))
    return ColumnPipeline(split, steps)


def through_docs(
    nlp: Language, names: Collection[str], needs: Collection[str], texts: Sequence[str]
) -> Tokens:
    """Return the columns of the Docs that the components with these names make."""
    others = [name for name in nlp.pipe_names if name not in names]
    # The tokenizer is called directly, as `make_doc` refuses a text past `max_length`.
    docs = list(nlp.pipe(map(nlp.tokenizer, texts), batch_size=_BATCH_DOCS, disable=others))
    tokens = tokens_of(docs, needs)
    assigned = {each for name in names for each in nlp.get_pipe_meta(name).assigns}
    if "token._.jngram_headword" in assigned and "lemma" in tokens.fields:
        tokens.fields["headword"] = headwords_of(docs, tokens)
    return tokens


def _is_needed(nlp: Language, name: str, needs: Collection[str]) -> bool:
    if EXTRAS in needs or DOC_STATE in needs:
        return True
    assigned = nlp.get_pipe_meta(name).assigns
    extras = [each for each in assigned if each == "doc.spans" or "._.jngram_" in each]
    return ANALYSIS in needs and not (assigned and extras == list(assigned))


def _split(nlp: Language, needs: Collection[str]) -> Split | None:
    """A subclass of these tokenizers may do anything, and so is not taken for one of them."""
    tokenizer = nlp.tokenizer
    if type(tokenizer) is Tokenizer:
        can_split = tokenizer.is_learned and not (tokenizer.sets_norms and DOC_STATE in needs)
        return splitting(tokenizer.model, needs) if can_split else None
    # The special cases of spaCy's tokenizer set norms, which only its Docs hold.
    if type(tokenizer) in (SpacyTokenizer, EnglishTokenizer) and DOC_STATE not in needs:
        return lambda texts: replace(through_docs(nlp, (), (), texts), has_sentences=False)
    return None


def _steps(components: Sequence[Any], needs: Collection[str]) -> list[Step] | None:
    steps: list[Step] = []
    has_spans = False
    for component in components:
        # A method that is only inherited may not do what the subclass does to a Doc.
        methods = vars(type(component))
        if "spans_of" in methods and not has_spans:
            steps.append(partial(_add_spans, component))
            has_spans = True
        elif "add_fields" in methods and DOC_STATE not in needs:
            steps += [component.add_fields, _drop_norms]
        elif "add_fields" in methods and "user_data_of" in methods:
            steps += [component.add_fields, partial(_add_user_data, component)]
        else:
            return None
    return steps


def _add_spans(component: Any, tokens: Tokens) -> None:
    tokens.spans = component.spans_of(tokens)


def _add_user_data(component: Any, tokens: Tokens) -> None:
    new = component.user_data_of(tokens)
    earlier = tokens.user_data or [{}] * len(new)
    tokens.user_data = [old | more for old, more in zip(earlier, new, strict=True)]


def _drop_norms(tokens: Tokens) -> None:
    tokens.fields.pop("norm", None)


def _add_norms(vocab: Vocab, tokens: Tokens) -> None:
    getter = vocab.lex_attr_getters[NORM]  # type: ignore[attr-defined]
    # Asking the vocabulary for a new word would make its whole lexeme.
    norms = [vocab[form].norm_ if form in vocab else getter(form) for form in tokens.forms.values]
    tokens.fields["norm"] = Column(norms, tokens.forms.codes)
