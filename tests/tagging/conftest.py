import pytest

from spacy_jngram.tagging.engine import Engine
from spacy_jngram.tagging.files.sources import Source, read_sources


@pytest.fixture(scope="session")
def engine_of():
    """Make an engine from the text of its files. Only the tag table has a default."""
    built_in = read_sources()["tags"]

    def make(tags=None, **texts):
        sources = {"tags": built_in if tags is None else (Source("tags", tags),)}
        for kind in ("dictionary", "guessing", "adoption", "rejection", "preference", "features"):
            extra = Source(f"extra_{kind}", texts.pop(f"extra_{kind}", ""), extra=True)
            sources[kind] = extra, Source(kind, texts.pop(kind, ""))
        assert not texts
        return Engine(sources)

    return make


@pytest.fixture(scope="session")
def analyse():
    """Analyse words that spaces separate, as one sentence."""

    def run(engine, text):
        words = text.split()
        return engine.analyse(words, [1] * len(words), [-1] * len(words))

    return run


@pytest.fixture(scope="session")
def tagged(engine_of, analyse):
    """Tag one sentence with the given files, in the paper's format."""

    def run(text, **files):
        analysis = analyse(engine_of(**files), text)
        choices = analysis.choices()
        return " ".join(
            "".join(f"<{tag}>" for tag in choices[at].tags.split()) + analysis.text(at)
            for at in analysis.sentences()[0]
        )

    return run
