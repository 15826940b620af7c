"""Building the analyzer of a base, which keeps no sentence of its examples."""

import math
from collections import Counter
from collections.abc import Mapping, Sequence
from itertools import chain

from ._lattice import UNLISTED
from .analyses import Analysis, Example, TaggedWord, normalize
from .dictionary import Dictionary, Entry
from .model import AnalyzerModel
from .tagset import TagSet
from .training import learn_layer, tagset_of

_COSTS_A_NAT = 2


def build_analyzer(
    corpora: Sequence[Sequence[Example]], dictionary: Mapping[TaggedWord, float]
) -> AnalyzerModel:
    """Learn from each corpus in turn, with a dictionary of words and how common each is."""
    words = Counter(chain.from_iterable(chain.from_iterable(corpora)))
    listed = _listed(dictionary, tagset_of(words))
    return AnalyzerModel([learn_layer([], corpora, listed)])


def _listed(counts: Mapping[TaggedWord, float], tagset: TagSet) -> Dictionary:
    """A word with no Universal tag gets each that the examples give to its tag."""
    most = max(counts.values(), default=0)
    options: dict[str, list[str]] = {}
    entries = []
    for (form, tag, pos, features, lemma, reading, headword), count in counts.items():
        # With examples that have only Universal tags, a list's own tags would never be right.
        form, tag = normalize(form), tag if tag and tagset.tags else ""
        if not (tag or pos):
            continue
        if tag not in options:
            options[tag] = tagset.universal_tags(tag)
        cost = round(_COSTS_A_NAT * math.log(most / count)) if count else UNLISTED
        rest = features or "", lemma or form, reading or "", headword or lemma or form
        for each in [pos] if pos else options[tag]:
            entries.append(Entry(form, Analysis(tag, each, *rest), min(cost, UNLISTED - 1)))
    return Dictionary.of(entries, rank_by_lexeme=True)
