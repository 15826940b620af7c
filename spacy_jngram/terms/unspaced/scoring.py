"""The features of a candidate, whose weighted sum is its score."""

import numpy as np

from ...index.suffix_index import SuffixIndex
from ...languages.known import profile_of
from ...text.frequency import WordClass, english_zipf
from ..cues import Cues
from ..glosses import is_abbreviation
from ..reference import Reference
from .edges import is_genitive, mask
from .lexicon import UNLISTED_ZIPF
from .parts import Constituents
from .screening import PASSAGE, Corpus, Screened

EVERYDAY_ZIPF = 5.0
_SMOOTHING = 0.5  # Added to an expected count, so that one use of a rare word proves little.
_ABBREVIATION_ZIPF = 3.5  # OS and IP are rarer than the English words that they look like.
_PLENTY = 20  # To stand alone more often than this tells nothing more.
_USUAL_OBJECT_SHARE = 1 / 12  # Adverbs and words such as 場合 take particles, but hardly ever を.


def features(
    corpus: Corpus, screened: Screened, cues: Cues, reference: Reference | None
) -> dict[str, np.ndarray]:
    """Return a column for each of `WEIGHTS`. Counts and ratios are in orders of magnitude."""
    texts, found, held, used = screened
    index, parts, has_kana = corpus.index, Constituents(texts, corpus.lexicon), corpus.has_kana
    cut, is_word = parts.cut, parts.sizes == 1
    head, other = (
        (parts.first, parts.last) if corpus.language.head_first else (parts.last, parts.first)
    )
    word_zipf = cut.zipf if corpus.lexicon.lang else np.full(len(cut.zipf), UNLISTED_ZIPF)
    zipf = np.where(is_word, word_zipf[parts.first], UNLISTED_ZIPF)
    latin = mask(str.isascii, texts)
    for row in np.flatnonzero(latin).tolist():
        zipf[row] = english_zipf().get(texts[row].lower(), UNLISTED_ZIPF)
        if is_abbreviation(texts[row]):
            zipf[row] = min(zipf[row], _ABBREVIATION_ZIPF)
    if reference is not None:
        zipf = _in_reference(texts, zipf, reference, corpus.lang)

    words = index.array.substrings(
        found.strings.take(parts.owners), cut.starts, cut.ends - cut.starts
    )
    expected = expected_counts(corpus, word_zipf[head]) + _SMOOTHING
    head_keyness = np.log10(words.counts[head].clip(1) / expected).clip(0, 2)
    kinds = np.unique(words.keys(), return_inverse=True)[1]

    def productivity(ends: np.ndarray) -> np.ndarray:
        """How many compounds, in a thousand candidates, have the same word at this end."""
        compounds = np.bincount(kinds[ends[~is_word]], minlength=len(kinds))
        return np.log10(1 + compounds[kinds[ends]] * 1000 / max(len(texts), 1000))

    is_placed = (
        mask(lambda text: text[-1] in corpus.language.place_suffixes, texts)
        & (cut.ends - cut.starts == 1)[parts.last]
    )
    objects = (found.object_share * found.counts + 1) / (found.counts * _USUAL_OBJECT_SHARE + 1)
    first, last = cut.classes[parts.first], cut.classes[parts.last]
    columns = {
        "count": np.log10(found.counts),
        "alone": np.log10(found.alone.clip(max=_PLENTY) + 0.5),
        "rarity": EVERYDAY_ZIPF - zipf,
        "word_rarity": EVERYDAY_ZIPF - parts.mean(word_zipf),
        "head_keyness": head_keyness * ~is_word,
        "head_productivity": productivity(head) * ~is_word,
        "productivity": productivity(other) * is_word,
        "clustering": -np.log10(spread(index, found.counts, found.passages)),
        "repetition": np.log10(found.counts / np.maximum(found.documents, found.passages)),
        "branching": np.minimum(found.left_entropy, found.right_entropy).clip(max=3),
        "cohesion": np.log10(held.weakest),
        "information": held.information.clip(max=15) / 10 * ~is_word + is_word,
        "flatness": held.flatness,
        "noun": found.noun,
        "object": np.log10(objects).clip(max=0) * has_kana,
        "verbal": found.verb_share,
        "aligned": used.aligned,
        "closed": used.closed,
        "after_adverb": used.after_adverb,
        **{kind: counts > 0 for kind, counts in cues.counts.items()},
        "one_word": is_word,
        "many_words": (parts.sizes - 2).clip(0, 3),
        "two_characters": found.lengths == 2,
        "verb": (first == WordClass.VERB) & is_word,
        "verb_first": (first == WordClass.VERB) & ~is_word,
        "verb_last": (last == WordClass.VERB) & ~is_word,
        "modifier_last": last == WordClass.MODIFIER,
        "grammar_first": first >= WordClass.NUMBER,
        "grammar_last": (last >= WordClass.NUMBER) | is_placed,
        "kana": found.kana > 0,
        "only_kana": found.kana == found.lengths,
        "genitive": mask(is_genitive, texts),
        "digit": mask(lambda text: any(map(str.isdigit, text)), texts),
        "latin": latin,
    }
    return {name: column.astype(np.float32) for name, column in columns.items()}


def expected_counts(corpus: Corpus, zipf: np.ndarray) -> np.ndarray:
    """Return how often words of these frequencies occur in general text of the corpus's size."""
    return reference_size(corpus.index, corpus.lang) * 10 ** (zipf - 9)


def spread(index: SuffixIndex, counts: np.ndarray, passages: np.ndarray) -> np.ndarray:
    """Return the passages that hold each string, over those that chance would give, up to 1."""
    total = len(index.array.text) / PASSAGE + 1
    return np.minimum(passages / (-total * np.expm1(-counts / total)), 1)


def reference_size(reference: Reference, lang: str) -> float:
    """Return the size of a reference in words."""
    if isinstance(reference, SuffixIndex):
        return max(len(reference), 1) / profile_of(lang).unspaced.characters_a_word
    return reference.total


def _in_reference(
    texts: list[str], zipf: np.ndarray, reference: Reference, lang: str
) -> np.ndarray:
    """Take the reference's word for what it has. What it lacks is rarer than all of that."""
    counts = np.array([reference.count(text) for text in texts], float)
    own = 9 + np.log10(counts.clip(_SMOOTHING) / reference_size(reference, lang))
    return np.where(counts > 0, own, np.minimum(own, zipf)).clip(UNLISTED_ZIPF)
