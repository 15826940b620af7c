"""Building a base, as the ready-made models are built."""

import os
from collections.abc import Iterable, Mapping
from numbers import Real
from typing import TYPE_CHECKING, Any

from spacy.language import Language

from ..analysis.building import build_analyzer
from ..analysis.examples import dictionary_of
from ..errors import InputError, SettingError
from ..index.suffix_index import SuffixIndex
from ..segment.building import build_segmenter
from ..segment.settings import GUIDED
from .guidance import Supervision, lexicon_of
from .language import blank, our_tokenizer
from .names import ANALYZER

if TYPE_CHECKING:
    from ..index.collecting import Texts

_MIN_MEGABYTES = 0.1


def build_base(
    lang: str,
    examples: Any = None,
    *,
    machine_cut: Any = None,
    texts: "Texts | SuffixIndex | None" = None,
    lexicons: Iterable[Any] = (),
    max_megabytes: float = 8,
    license: str = "",
    credit: Iterable[str | Mapping[str, str]] = (),
    tagged: Any = None,
    machine_tagged: Any = None,
    dictionary: Any = (),
    thorough: bool = False,
) -> Language:
    """Return a finished pipeline that others can use, correct, and name as their `base`.

    Unlike a pipeline from `learn`, it keeps no sentence of its texts, and it splits with no
    unsupervised model, so it is faster. If the sentences have tags, it has a `jngram_analyzer` too.

    Args:
        lang: The code of the language.
        examples: Correctly cut sentences, in any form that `learn` takes. They set the standard.
        machine_cut: More sentences in those forms, cut by a program. They are learned from first.
        texts: Raw text. How a first model cuts it is evidence.
        lexicons: Word lists, each a path, a mapping to counts or a list of words. Each is weighed
            on its own. An entry with spaces is a phrase that is cut so, and may be a sentence.
        max_megabytes: The most that the tokenizer's files take. The rarest strings are left out.
        license: The name of the licence, for `meta.json`.
        credit: The `sources` of `meta.json`: each a name, or a mapping with `name` and perhaps
            `author`, `url` and `license`.
        tagged: Sentences that the analyzer learns from in place of `examples`.
        machine_tagged: The same, in place of `machine_cut`.
        dictionary: The analyzer's words: the path of a list with tags, or `TaggedWord`s, perhaps
            as a mapping to counts.
        thorough: Average five longer trainings of the tokenizer. It takes ten times as long, and
            gains a few tenths of F1 on a small corpus.

    Raises:
        InputError: There is no cut sentence, or an example or a word list is malformed.
        SettingError: `max_megabytes` is too small.

    Examples:
        >>> nlp = build_base("ja", ["猫 が 走る", "犬 が 鳴く"], lexicons=[["小鳥"]], license="CC0")
        >>> nlp.tokenizer.split("猫が鳴く")
        ['猫', 'が', '鳴く']
    """
    if not isinstance(max_megabytes, Real) or not _MIN_MEGABYTES <= max_megabytes < float("inf"):
        raise SettingError(f"max_megabytes is {max_megabytes!r}; give {_MIN_MEGABYTES} or more.")
    nlp = blank(lang, method=GUIDED)
    nlp.meta["license"] = license
    nlp.meta["sources"] = [
        {"name": each} if isinstance(each, str) else dict(each) for each in _several(credit)
    ]
    read = [Supervision.of(given, None) for given in (machine_cut, examples)]
    stages = [each.examples for each in read]
    if not any(stages):
        raise InputError("A base needs cut sentences. Give `examples=...` or `machine_cut=...`.")
    lists = [lexicon_of(each) for each in _several(lexicons)]
    corpora = [
        (each if instead is None else Supervision.of(instead, None)).tagged
        for each, instead in zip(read, (machine_tagged, tagged), strict=True)
    ]
    entries = dictionary_of(dictionary)
    if not any(corpora) and (entries or tagged is not None or machine_tagged is not None):
        raise InputError("An analyzer needs sentences with tags, as in CoNLL-U. These have none.")
    index = texts if texts is None or isinstance(texts, SuffixIndex) else SuffixIndex.build(texts)
    size = int(max_megabytes * 1e6)
    our_tokenizer(nlp).use(
        build_segmenter(list(filter(None, stages)), lists, index, size, thorough)
    )
    if any(corpora):
        analyzer: Any = nlp.add_pipe(ANALYZER)
        analyzer.model = build_analyzer(list(filter(None, corpora)), entries)
    return nlp


def _several(given: Any) -> Iterable[Any]:
    """Let one item stand for a list of one."""
    return [given] if isinstance(given, str | os.PathLike | Mapping) else given
