"""Tag raw English text with no spaCy, which starts sooner and keeps no vocabulary."""

from collections.abc import Iterable, Iterator, Sequence

from ...batching import batches
from ..analysis import Analysis
from ..engine import Engine
from ..files.sources import Paths, read_sources
from ..kernels._layout import Layout
from ..kernels._tokens import RunTokenizer
from ..kernels._words import Word
from ..names import NameFinder
from .chunks import split_chunk

_AT_ONCE = 200_000  # Characters that are read ahead, for what they say of names.


class Analyser:
    """Cuts a text as `EnglishTokenizer` does, and runs every stage of an engine on it."""

    def __init__(self, engine: Engine) -> None:
        self.engine = engine
        self._splitter = RunTokenizer(split_chunk)

    @classmethod
    def of_files(cls, **paths: Paths) -> "Analyser":
        """Return the analyser of the built-in files and these, named as for `read_sources`."""
        return cls(Engine(read_sources(**paths)))

    def __call__(self, text: str) -> Analysis:
        """Return the analysis of a text."""
        return self.engine.explain(self.lay_out(text))

    def analyse_parts(self, texts: Iterable[str]) -> Iterator[Analysis]:
        """Yield the analysis of each part of one text, such as the paragraphs of a lesson."""
        names = self.engine.name_finder()
        for batch in batches(texts, len, _AT_ONCE):
            yield from map(self.engine.explain, self.lay_out_all(batch, names))

    def lay_out(self, text: str) -> Layout:
        """Return the words, sentences and names of a whole text, untagged."""
        return self.engine.lay_out(*self._tokens(text))

    def lay_out_all(self, texts: Sequence[str], names: NameFinder | None = None) -> list[Layout]:
        """Lay out whole texts or, with `names`, further parts of the text that it has read."""
        if names is None:
            return list(map(self.lay_out, texts))
        layouts = [self.engine.lay_out_part(*self._tokens(text)) for text in texts]
        names.mark(layouts)
        return layouts

    def _tokens(self, text: str) -> tuple[list[Word], bytes, bytes]:
        tokens, spaces = self._splitter.tokens(text)
        return self.engine.lexicon.words(tokens), spaces, bytes(len(tokens))
