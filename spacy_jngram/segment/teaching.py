"""Learning by whichever method the settings name."""

import logging
from collections.abc import Callable, Mapping, Sequence

import numpy as np

from ..index.suffix_index import SuffixIndex
from .decoding import Decoding
from .learned import Learned
from .methods.entropy.learning import learn_entropy
from .methods.guided.examples import raw_text
from .methods.guided.learning import Learner
from .methods.guided.model import CrfModel
from .methods.ito_kohda.multigram import learn_multigram
from .methods.ito_kohda.string_patterns import learn_distance, learn_frequent
from .methods.len_freq import learn_len_freq
from .settings import GUIDED, Settings
from .widths import ANY_VARIANT, widen

_LEARNERS: dict[str, Callable[[SuffixIndex, Settings], Learned]] = {
    "len-freq": learn_len_freq,
    "entropy": learn_entropy,
    "frequent": learn_frequent,
    "distance": learn_distance,
    "multigram": learn_multigram,
    GUIDED: learn_entropy,  # Its cuts are features of the CRF.
}
# Under this share of a corpus, half-width kana change too few counts to sort it again for.
_NEGLIGIBLE_SHARE = 1e-4


def teach(
    settings: Settings,
    learned: Learned | None,
    crf: CrfModel | None,
    index: SuffixIndex | None,
    examples: Sequence[str],
    lexicon: Mapping[str, float] | None,
) -> tuple[Learned | None, CrfModel | None]:
    """Return what takes the place of `learned` and `crf`; see `Segmenter.taught`."""
    if examples or lexicon:
        settings.require_guided()
    if index is None and learned is None and crf is None:
        index = SuffixIndex.build(map(raw_text, examples))
    if index is not None:
        index.require_text()
        index = _widened_index(index) if settings.widens else index
        learned = None if crf and crf.base else _LEARNERS[settings.method](index, settings)
    if not settings.is_guided:
        return learned, None
    crf = (crf or CrfModel()).with_more(examples, lexicon or {})
    if lexicon and not (crf.examples or crf.base):
        logging.getLogger("spacy_jngram").warning(
            "With no examples to show how far the lexicon can be trusted, it gets little weight. "
            "Give a few cut sentences as `examples=...`."
        )
    learner = Learner(settings.by_script, learned and Decoding.of(settings, learned))
    return learned, learner.refit(crf if index is None else learner.read(crf, index))


def _widened_index(index: SuffixIndex) -> SuffixIndex:
    """Return an index of the widened corpus, under the same budget, or `index` if that is alike."""
    array, alphabet = index.array, index.decode(np.arange(len(index.alphabet)))
    variants = [match.start() for match in ANY_VARIANT.finditer(alphabet)]
    if np.diff(array.buckets)[variants].sum() <= _NEGLIGIBLE_SHARE * len(index):
        return index
    return SuffixIndex.build(map(widen, index.texts()), memory=array.budget, client=array.client)
