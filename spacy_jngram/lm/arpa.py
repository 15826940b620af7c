"""Writing a model as an ARPA file, which KenLM, SRILM and speech decoders read."""

import math
import re
from collections.abc import Iterator

import numpy as np

from .. import progress
from ..errors import SettingError
from ..files.streams import note
from ..storage.bundles import PathArg
from ..tables.formats import output_format
from ..tables.writing import output_file
from .backoff import BackoffModel
from .mixing import Mixture
from .model import LanguageModel

START, END, UNKNOWN = "<s>", "</s>", "<unk>"
LOG10_PER_BIT = -math.log10(2)
NEVER = -99.0  # How ARPA spells the logarithm of 0.

_KENLM_ORDERS = range(2, 7)
_LINES_AT_ONCE = 1 << 15
_UNSAFE = re.compile(
    r"[\s\x00-\x1f\x7f-\x9f\ud800-\udfff\ufeff]"
    r"|(?<=.)[\u3099\u309a]"  # A reader would compose these with the kana before them.
    r"|<(?=U\+)|^<(?=(?:/?s|unk|UNK)>\Z)"
)
_ESCAPED = re.compile(r"<U\+((?:10|[0-9A-F])?[0-9A-F]{4})?>")


def escape(unit: str) -> str:
    """Spell a unit as one ARPA word: a space is `<U+0020>`, and the token `<s>` is `<U+003C>s>`.

    Examples:
        >>> escape("a b")
        'a<U+0020>b'
    """
    return _UNSAFE.sub(lambda match: f"<U+{ord(match[0]):04X}>", unit) or "<U+>"


def unescape(word: str) -> str:
    """Return the unit that `escape` spelled."""
    return _ESCAPED.sub(lambda match: chr(int(match[1], 16)) if match[1] else "", word)


def write_arpa(model: LanguageModel, path: PathArg) -> None:
    """Write a model's n-grams. `<unk>` is the unknown symbol, without the cost of a spelling.

    The file is compressed if `path` ends in .gz, .bz2, .xz or .zst. Raises `SettingError` for a
    model that has no ARPA form, or a name that promises another format.

    Examples:
        >>> write_arpa(model, "model.arpa.gz")
    """
    output_format(path, ["arpa"])
    lines = arpa_text(model, path)
    with output_file(path) as stream:
        stream.writelines(lines)


def arpa_text(model: LanguageModel, name: PathArg) -> Iterator[str]:
    """Return the file called `name` in pieces, after noting what it cannot hold."""
    backoff = _backoff_part(model)
    if backoff is not model.symbols:
        note(
            name,
            "ARPA holds the n-grams of this model but not its cache of the current line, so its "
            'scores will differ. For the same scores, train with `smoothing="tuned"`.',
        )
    if backoff.trie.order not in _KENLM_ORDERS:
        note(name, f"the order is {backoff.trie.order}; KenLM as usually built reads 2 to 6.")
    return _sections(backoff, [*map(escape, model.names()), UNKNOWN])


def _backoff_part(model: LanguageModel) -> BackoffModel:
    if isinstance(model, Mixture):
        raise SettingError("A mixture has no ARPA form. Export each of its models.")
    backoff = getattr(model.symbols, "backoff", model.symbols)
    if not isinstance(backoff, BackoffModel):
        raise SettingError(
            f"A model with {model.settings.smoothing} smoothing has no ARPA form. "
            'Train with `smoothing="tuned"`, kneser-ney or witten-bell.'
        )
    return backoff


def _sections(model: BackoffModel, words: list[str]) -> Iterator[str]:
    """Symbol 0 is `<s>` in a context and `</s>` after one, so it makes two unigrams."""
    before, last = np.array([START, *words], object), np.array([END, *words], object)
    yield "\\data\\\n"
    for level, size in enumerate(model.trie.sizes):
        yield f"ngram {level + 1}={size + (level == 0)}\n"
    with progress.task("Writing ARPA", sum(model.trie.sizes), "n-grams") as advance:
        for level, size in enumerate(model.trie.sizes):
            yield f"\n\\{level + 1}-grams:\n"
            if level == 0:
                weight = f"\t{_log10(model.backoffs[0][:1])[0]:.7g}" if model.backoffs else ""
                yield f"{NEVER:g}\t{START}{weight}\n"
            for start in range(0, size, _LINES_AT_ONCE):
                ngrams = np.arange(start, min(start + _LINES_AT_ONCE, size), dtype=np.uint32)
                yield _lines(model, level, ngrams, before, last)
                advance(len(ngrams))
    yield "\n\\end\\\n"


def _lines(
    model: BackoffModel, level: int, ngrams: np.ndarray, before: np.ndarray, last: np.ndarray
) -> str:
    """Format many lines in one call, which is several times faster than a line at a time."""
    trie, has_weights = model.trie, level < len(model.backoffs)
    cells = np.empty((len(ngrams), level + 2 + has_weights), object)
    cells[:, 0] = np.minimum(_log10(model.costs[level][ngrams]), 0.0)
    symbols = trie.words[level][ngrams]
    cells[:, level + 1] = last[symbols]
    if has_weights:
        cells[:, -1] = np.where(symbols == 0, 0.0, _log10(model.backoffs[level][ngrams]))
    for lower in reversed(range(level)):
        ngrams = (np.searchsorted(trie.children[lower], ngrams, "right") - 1).astype(np.uint32)
        cells[:, lower + 1] = before[trie.words[lower][ngrams]]
    line = "%.7g\t" + " ".join(["%s"] * (level + 1)) + "\t%.7g" * has_weights + "\n"
    return line * len(cells) % tuple(cells.ravel().tolist())


def _log10(bits: np.ndarray) -> np.ndarray:
    return bits.astype(np.float64) * LOG10_PER_BIT + 0.0  # Adding 0 turns -0 into 0.
