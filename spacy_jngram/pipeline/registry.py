"""Every name that this package registers with spaCy.

Each `spacy.blank` imports this module, so the parts are imported only when they are made.
Annotations stay evaluated: spaCy validates settings against them.
"""

from collections.abc import Callable
from typing import Any

from spacy.language import Language
from spacy.util import registry

from ..defaults import DOCUMENT_UNIT, LANGUAGE_MODEL_UNIT
from ..segment.settings import Settings as TokenizerSettings
from ..terms.settings import Marking
from ..terms.settings import Settings as TermSettings
from .names import ANALYZER, ENGLISH_TOKENIZER, TOKENIZER

TERM_SCORER = "spacy_jngram.TermScorer.v1"
ANALYZER_SCORER = "spacy_jngram.AnalyzerScorer.v1"
LM_SCORER = "spacy_jngram.LanguageModelScorer.v1"


def _config_of(settings: object) -> dict[str, Any]:
    """Return the fields of a dataclass as a config holds them, with lists for tuples."""
    items = vars(settings).items()
    return {name: list(value) if isinstance(value, tuple) else value for name, value in items}


@registry.tokenizers(TOKENIZER)
def create_tokenizer(
    method: str = TokenizerSettings.method,
    boundaries: str = TokenizerSettings.boundaries,
    max_units: int | None = None,
    max_length: int | None = None,
    min_count: int | None = None,
    split: str | None = None,
    sentences: bool = TokenizerSettings.sentences,
    base: str | None = None,
) -> Callable[[Language], Any]:
    """Return the function that makes the tokenizer of a pipeline."""
    from .tokenizer import Tokenizer

    settings = TokenizerSettings(
        method, boundaries, max_units, max_length, min_count, split, sentences, base
    )
    return lambda nlp: Tokenizer(nlp.vocab, settings, nlp)


@registry.tokenizers(ENGLISH_TOKENIZER)
def create_english_tokenizer() -> Callable[[Language], Any]:
    """Return the function that makes the tokenizer for English as it is typed in textbooks."""
    from .textbook import EnglishTokenizer

    return lambda nlp: EnglishTokenizer(nlp.vocab)


@registry.scorers(TERM_SCORER)
def make_term_scorer() -> Callable:
    """Return the function that scores marked terms against gold spans."""
    from .terms.scorer import score_term_spans

    return score_term_spans


@Language.factory(
    "jngram_terms",
    assigns=["doc.spans"],
    default_config={
        **_config_of(TermSettings()),
        **_config_of(Marking()),
        "scorer": {"@scorers": TERM_SCORER},
    },
    default_score_weights={"terms_f": 1.0, "terms_p": 0.0, "terms_r": 0.0},
)
def make_terms(
    nlp: Language,
    name: str,
    method: str,
    kind: str,
    thresholds: str | list[int],
    sides: str,
    min_count: int | None,
    min_length: int,
    max_length: int | None,
    filters: list[str],
    stop_terms: str | list[str],
    spaced: bool | None,
    spans_key: str,
    spans: str,
    alignment: str,
    ignore_case: bool | None,
    scorer: Callable | None,
    unknown: bool = False,
) -> Any:
    """Make the term extractor. `stop_terms` is a list, or the path of one."""
    from .terms.component import TermExtractor

    stop_file, stopped = (stop_terms, []) if isinstance(stop_terms, str) else (None, stop_terms)
    settings = TermSettings(
        method,
        thresholds,
        sides,
        min_count,
        min_length,
        max_length,
        kind,
        filters,
        stopped,
        spaced,
        unknown,
    )
    marking = Marking(spans_key, spans, alignment, ignore_case)
    return TermExtractor(nlp.vocab, name, settings, marking, scorer, stop_file)


@Language.factory(
    "jngram_tagger",
    assigns=["token.tag", "token.pos", "token.lemma", "token.morph", "token.is_sent_start"],
    default_config={"overwrite": True, "scorer": None},
    default_score_weights={"tag_acc": 0.4, "pos_acc": 0.4, "lemma_acc": 0.2},
)
def make_tagger(nlp: Language, name: str, overwrite: bool, scorer: Callable | None) -> Any:
    """Make the English tagger."""
    from .tagger import Tagger

    return Tagger(nlp.vocab, name, overwrite=overwrite, scorer=scorer)


@registry.scorers(ANALYZER_SCORER)
def make_analyzer_scorer() -> Callable:
    """Return the function that scores tags, lemmas and readings against gold Docs."""
    from .analyzer.scorer import score_analyses

    return score_analyses


@Language.factory(
    ANALYZER,
    assigns=["token.tag", "token.pos", "token.lemma", "token.morph", "token._.jngram_headword"],
    default_config={
        "base": None,
        "set_norm": False,
        "overwrite": True,
        "scorer": {"@scorers": ANALYZER_SCORER},
    },
    default_score_weights={
        "tag_acc": 0.4,
        "pos_acc": 0.4,
        "lemma_acc": 0.2,
        "morph_acc": None,
        "reading_acc": None,
    },
)
def make_analyzer(
    nlp: Language,
    name: str,
    base: str | None,
    set_norm: bool,
    overwrite: bool,
    scorer: Callable | None,
) -> Any:
    """Make the analyzer. The pipeline takes on the licence and credit of its `base`."""
    from .analyzer import Analyzer
    from .saved_part import inherit_credit

    inherit_credit(nlp, base)
    return Analyzer(
        nlp.vocab, name, base=base, set_norm=set_norm, overwrite=overwrite, scorer=scorer
    )


@Language.factory("jngram_compounds", requires=["token.pos"], retokenizes=True)
def make_compounds(nlp: Language, name: str) -> Callable:
    """Make the component that merges the compounds which the pipeline has vectors for."""
    from .compounds import merge_compounds

    return merge_compounds


@registry.scorers(LM_SCORER)
def make_lm_scorer() -> Callable:
    """Return the function that pools the bits of scored Docs."""
    from .lm.annotations import score_examples

    return score_examples


@Language.factory(
    "jngram_lm",
    assigns=[
        "doc._.jngram_bits",
        "doc._.jngram_bits_per_character",
        "doc._.jngram_perplexity",
        "doc._.jngram_score",
        "doc._.jngram_scores",
        "span._.jngram_bits",
        "span._.jngram_bits_by_model",
        "token._.jngram_bits",
        "token._.jngram_bits_by_model",
    ],
    default_config={
        "unit": LANGUAGE_MODEL_UNIT,
        "order": None,
        "smoothing": None,
        "alphabet_size": None,
        "parts": None,
        "collect": None,
        "hand_on": None,
        "tokenized": False,
        "scorer": {"@scorers": LM_SCORER},
    },
    default_score_weights={
        "lm_probability": 1.0,
        "lm_bits_per_character": None,
        "lm_perplexity": None,
    },
)
def make_lm(
    nlp: Language,
    name: str,
    unit: str,
    order: int | None,
    smoothing: str | None,
    alphabet_size: int | None,
    parts: int | None,
    collect: str | None,
    hand_on: str | None,
    scorer: Callable | None,
    tokenized: bool = False,
) -> Any:
    """Make the language model. A setting of None takes the unit's default."""
    from .lm.component import LanguageModelComponent, chosen_settings

    settings = chosen_settings(
        unit=unit,
        order=order,
        smoothing=smoothing,
        alphabet_size=alphabet_size,
        parts=parts,
        collect=collect,
        hand_on=hand_on,
        tokenized=tokenized,
    )
    return LanguageModelComponent(name, settings, scorer)


@registry.readers("spacy_jngram.TextFiles.v1")
def read_text_files(
    path: Any,
    encoding: str | None = None,
    field: str | None = None,
    markup: str | None = None,
    unwrap: bool = False,
    documents: str = DOCUMENT_UNIT,
    memory: int | str | None = None,
    normalize: str | None = None,
    skip_bad: bool = False,
) -> Callable:
    """Return a corpus that is read only when a part learns from it, within `memory`."""
    from ..reading.corpus import ReadOptions
    from .readers import TextFiles

    options = ReadOptions(encoding, field, markup, unwrap, documents, normalize, skip_bad)
    return TextFiles(path, options, memory)
