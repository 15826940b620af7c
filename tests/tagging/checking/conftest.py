import pytest

from spacy_jngram.tagging.checking.findings import Files
from spacy_jngram.tagging.files.sources import BUILT_IN, Source, read_sources

DICTIONARY = "ar,the\nno,fish\nvi,fish\nno,can\nau,can\npr,we"


@pytest.fixture(scope="session")
def files_of():
    """Make files from texts. `KIND` stands for a built-in file, and `extra_KIND` for a user's."""
    tags = read_sources()["tags"]

    def make(dictionary=DICTIONARY, **texts):
        texts["dictionary"] = dictionary
        sources = {
            kind: tuple(
                Source(name, texts[name], name != kind)
                for name in (f"extra_{kind}", kind)
                if name in texts
            )
            for kind in BUILT_IN
        }
        sources["tags"] += () if "tags" in texts else tags
        return Files(sources, [name for name in texts if name.startswith("extra_")])

    return make
