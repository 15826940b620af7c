"""Building the tokenizer of a base."""

from collections import ChainMap
from collections.abc import Mapping, Sequence
from itertools import chain

from .. import progress
from ..index.suffix_index import SuffixIndex
from .methods.guided.evidence import Evidence, WordList
from .methods.guided.learning import sample_without
from .methods.guided.training_bases import train_base
from .segmenter import Segmenter
from .settings import GUIDED, Settings

_FIXED_BYTES = 80_000  # What a saved base takes beside its strings and their rows.
_RAW_SAMPLE = 10_000_000  # The most characters of raw text that are cut for evidence.


def build_segmenter(
    stages: Sequence[Sequence[str]],
    lexicons: Sequence[Mapping[str, float]],
    index: SuffixIndex | None,
    size: int,
    thorough: bool = False,
) -> Segmenter:
    """Return a base of at most `size` bytes, trained on each lot of examples in `stages` in turn.

    The raw text of `index` becomes one more list: its phrases, as a guided model cuts them.
    """
    settings, examples = Settings(GUIDED), list(chain(*stages))
    if index is not None:
        words = dict(ChainMap(*map(dict, lexicons)))
        first = Segmenter(settings).taught(index, stages[-1], words)
        phrases = sample_without(index, examples, _RAW_SAMPLE).split()
        lexicons = [*lexicons, {" ".join(first.split(phrase)): 1 for phrase in phrases}]
    with progress.task("Gathering evidence"):
        lists = [WordList.of(lexicon) for lexicon in lexicons]
        evidence = Evidence.gather(examples, lists, size - _FIXED_BYTES)
    return Segmenter(settings, crf=train_base(evidence, stages, thorough))
