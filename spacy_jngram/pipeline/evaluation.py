"""Scoring a pipeline against sentences from CoNLL-U."""

from collections.abc import Iterator, Sequence

from spacy.language import Language
from spacy.tokens import Doc

from ..analysis.analyses import Analysis
from ..reading.conllu import Sentence, Word
from ..segment.evaluation import score_words
from ..tagging.evaluation import accuracy, gold_words, score_tagger
from .tagger import Tagger
from .tokenizer import Tokenizer

_ATTRIBUTES = {"pos_acc": "upos", "tag_acc": "xpos", "lemma_acc": "lemma", "morph_acc": "feats"}


def score_sentences(nlp: Language, sentences: Sequence[Sentence]) -> dict[str, float]:
    """Score the parts that a pipeline has.

    Words get precision, recall and F1 on text without its spaces, if the tokenizer is ours or
    nothing else can be scored. Tags, lemmas and features get their accuracy on gold tokens, and
    our tagger also the scores of its stages.
    """
    pairs = list(_tagged(nlp, sentences))
    scores = {
        name: score
        for name, score in accuracy(pairs).items()
        if any(getattr(word, _ATTRIBUTES[name]) for _, word in pairs)
    }
    for _, component in nlp.pipeline:
        if isinstance(component, Tagger):
            # Later components may change tags, so the pipeline's own accuracy stands.
            scores = score_tagger(component.engine, sentences).measures() | scores
    if scores and not isinstance(nlp.tokenizer, Tokenizer):
        return scores
    words = ([word.form for word in sentence.words] for sentence in sentences)
    return score_words(lambda text: map(str, nlp.tokenizer(text)), words) | scores


def _tagged(nlp: Language, sentences: Sequence[Sentence]) -> Iterator[tuple[Word, Word]]:
    """Yield each gold word, and what the components make of the token that starts there."""
    for gold in gold_words(sentences):
        doc = Doc(nlp.vocab, [word.form for word in gold], [word.space_after for word in gold])
        for token in doc:
            token.is_sent_start = token.i == 0
        starts = [token.idx for token in doc]
        tagged = {t.idx: Word(t.text, t.lemma_, t.pos_, t.tag_, str(t.morph)) for t in nlp(doc)}
        for word, start in zip(gold, starts, strict=True):
            found = tagged.get(start, Word(word.form))
            # UD's Japanese treebanks write the type of inflection after the tag.
            is_long = word.xpos == Analysis(found.xpos, "", found.feats, "", "", "").long_tag
            yield word, found._replace(xpos=word.xpos) if is_long else found
