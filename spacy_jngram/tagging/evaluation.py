"""Score the tagger on gold tokens and sentences, at the end and after each stage."""

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from ..errors import InputError
from ..progress import track
from ..reading.conllu import Sentence, Word
from .analysis import Analysis
from .engine import Engine

STAGES = ("lookup", "adoption", "rejection", "preference")
# Some corpora mark only the odd typo. In one that has features, most words do.
_MIN_FEATURE_SHARE = 0.1


class Stage(NamedTuple):
    """What a stage leaves of the Penn tags.

    `kept` is the share of words that still have their right tag, `left` the mean number of tags
    on a word, and `acc` the accuracy if each word took its first tag in dictionary order.
    """

    kept: float
    left: float
    acc: float


class Scores(NamedTuple):
    """Accuracy by attribute, and by stage. What the gold data does not annotate is left out."""

    accuracy: dict[str, float]
    stages: dict[str, Stage]

    def measures(self) -> dict[str, float]:
        """Return all scores by name, such as `tag_acc` and `rejection_kept`."""
        return self.accuracy | {
            f"{name}_{measure}": value
            for name, stage in self.stages.items()
            for measure, value in stage._asdict().items()
        }


def score_tagger(engine: Engine, sentences: Iterable[Sentence]) -> Scores:
    """Tag each gold sentence by itself, on its own tokens, and return the shares that are right.

    Examples:
        >>> gold = read_sentences(["gold.conllu"])
        >>> score_tagger(Engine(read_files().sources), gold).accuracy["tag_acc"]
        1.0
    """
    pairs: list[tuple[Word, Word]] = []
    staged: list[tuple[str, list[list[str]]]] = []
    for gold in track(list(gold_words(sentences)), "Scoring", unit="sentences"):
        analysis = analyse_gold(engine, gold)
        tagged = predictions(analysis)
        pairs += zip(gold, tagged, strict=True)
        left = _penn_by_stage(analysis, tagged)
        staged += [(gold[token].xpos, tags) for token, tags in left if gold[token].xpos]
    stages = {
        name: _score_stage([(right, tags[number]) for right, tags in staged])
        for number, name in enumerate(STAGES if staged else ())
    }
    return Scores(accuracy(pairs), stages)


def accuracy(pairs: Sequence[tuple[Word, Word]]) -> dict[str, float]:
    """Return the share of (gold, predicted) words that agree, of those that gold annotates.

    Features agree if all do. In a corpus that has features, a word with none counts too.
    """
    has_features = sum(bool(gold.feats) for gold, _ in pairs) > _MIN_FEATURE_SHARE * len(pairs)
    agreements = {
        "pos_acc": [gold.upos == word.upos for gold, word in pairs if gold.upos],
        "tag_acc": [gold.xpos == word.xpos for gold, word in pairs if gold.xpos],
        "lemma_acc": [
            gold.lemma.lower() == word.lemma.lower() for gold, word in pairs if gold.lemma
        ],
        "morph_acc": [
            set(gold.feats.split("|")) == set(word.feats.split("|"))
            for gold, word in (pairs if has_features else ())
        ],
    }
    return {name: sum(right) / len(right) for name, right in agreements.items() if right}


def is_right(gold: Word, pos: str, penn: str) -> bool:
    """Tell whether a Universal and a Penn tag agree with those that the corpus gives."""
    return gold.upos in ("", pos) and gold.xpos in ("", penn)


def has_tags(sentences: Iterable[Sentence]) -> bool:
    """Tell whether any word has a Universal or Penn tag."""
    return any(word.upos or word.xpos for sentence in sentences for word in sentence.words)


def require_tags(sentences: Iterable[Sentence], name: str) -> None:
    """Refuse a corpus that a tagger cannot be scored on."""
    if not has_tags(sentences):
        raise InputError("no word has a tag. Give CoNLL-U with UPOS or XPOS filled in.", name)


def gold_words(sentences: Iterable[Sentence]) -> Iterator[list[Word]]:
    """Yield the words of each sentence, but for any that are blank."""
    for sentence in sentences:
        if words := [word for word in sentence.words if word.form.strip()]:
            yield words


def analyse_gold(engine: Engine, gold: Sequence[Word]) -> Analysis:
    """Tag words as one sentence, with their own spacing."""
    marks = [1] + [-1] * (len(gold) - 1)
    return engine.analyse([word.form for word in gold], [word.space_after for word in gold], marks)


def predictions(analysis: Analysis) -> list[Word]:
    """Return each token with the lemma, tags and features that the tagger chose."""
    rows = analysis.lexicon.tagset.rows
    return [
        Word(text, choice.lemma, row.pos, row.penn, choice.features.strip("_"))
        for text, choice in zip(analysis.texts, analysis.by_token(), strict=True)
        for row in [rows[choice.row]]
    ]


def _penn_by_stage(analysis: Analysis, tagged: list[Word]) -> Iterator[tuple[int, list[list[str]]]]:
    """Yield each token, and for each stage its distinct Penn tags in dictionary order."""
    table = analysis.lexicon.tagset.rows

    def penn(rows: tuple[int, ...], readings: int) -> list[str]:
        alive = (row for reading, row in enumerate(rows) if readings >> reading & 1)
        return list(dict.fromkeys(table[row].penn for row in alive))

    for position in analysis.sentences()[0]:
        stages = [penn(analysis.looked_up[position].rows, ~0)]
        for readings in (analysis.adopted, analysis.survivors, analysis.best):
            stages.append(penn(analysis.words[position].rows, int(readings[position])))
        first = analysis.tokens[position]
        for token in analysis.parts.get(first, [first]):
            # Punctuation inside an entry of several tokens has a tag of its own throughout.
            chosen = [tagged[token].xpos]
            yield token, stages if chosen == stages[-1] else [chosen] * len(STAGES)


def _score_stage(words: list[tuple[str, list[str]]]) -> Stage:
    return Stage(
        kept=sum(right in tags for right, tags in words) / len(words),
        left=sum(len(tags) for _, tags in words) / len(words),
        acc=sum(right == tags[0] for right, tags in words) / len(words),
    )
