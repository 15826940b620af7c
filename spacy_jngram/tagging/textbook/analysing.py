"""Tag raw English text with no spaCy, which starts sooner and keeps no vocabulary."""

from ..analysis import Analysis
from ..engine import Engine
from ..files.sources import Paths, read_sources
from ..kernels._layout import Layout
from ..kernels._tokens import RunTokenizer
from .chunks import split_chunk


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

    def lay_out(self, text: str) -> Layout:
        """Return the words and sentences of a text, untagged."""
        tokens, spaces = self._splitter.tokens(text)
        return self.engine.lay_out(self.engine.lexicon.words(tokens), spaces, bytes(len(tokens)))
