"""Build the ready-made Thai model, spacy_jngram/models/th. It takes about two minutes.

    pip install "spacy-jngram[data]"
    python scripts/build_thai_model.py --data DIR

It learns from the training part of UD Thai-TUD, which sets the standard, and from every other post
of Wisesight-1000. People cut both. The rest of the posts are left out, to measure with.
"""

from collections import Counter
from importlib.util import find_spec
from pathlib import Path

import ready_made
from spacy.language import Language

from spacy_jngram import build_base, read_sentences

COUNTED = ("tnc_freq.txt", "ttc_freq.txt")
LISTED = (
    ("words_th.txt", "countries_th.txt"),
    ("family_names_th.txt", "person_names_female_th.txt", "person_names_male_th.txt"),
)


def lines(name: str) -> list[str]:
    """Read one of PyThaiNLP's lists. Importing the package would make a folder in the home."""
    folder = Path(find_spec("pythainlp").origin).with_name("corpus")
    return [line for line in (folder / name).read_text("utf-8-sig").splitlines() if line.strip()]


def lexicons() -> list[Counter[str]]:
    pairs = ([line.split("\t") for line in lines(name)] for name in COUNTED)
    counted = [Counter({word: int(n) for word, n in each if word.strip()}) for each in pairs]
    return counted + [Counter(word for name in names for word in lines(name)) for names in LISTED]


def build(data: Path) -> Language:
    treebank = read_sentences(data / "th/tud-train.conllu.xz")
    posts = read_sentences(data / "th/posts.conllu")[::2]
    return build_base("th", posts + treebank, lexicons=lexicons(), max_megabytes=6, thorough=True)


if __name__ == "__main__":
    ready_made.main("th", build, __doc__)
