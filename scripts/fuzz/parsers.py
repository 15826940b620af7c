"""Fuzz the parsers: any text is refused with our own error, or gives something that can be used.

Usage: python scripts/fuzz/parsers.py dictionary|rules|arpa [libFuzzer's options]
"""

import logging
import sys
from contextlib import suppress
from pathlib import Path
from tempfile import TemporaryDirectory

import atheris

sys.path.append(str(Path(__file__).parent.parent))

with atheris.instrument_imports(include=["spacy_jngram"], enable_loader_override=False):
    from build_fixtures import TAGGER_FILES

    from spacy_jngram import JngramError, read_arpa
    from spacy_jngram.tagging.display import tagged_sentences
    from spacy_jngram.tagging.engine import Engine
    from spacy_jngram.tagging.files.sources import Source

ARPA = (
    "\\data\\\nngram 1=4\nngram 2=2\nngram 3=1\n\n\\1-grams:\n-99\t<s>\t-0.3\n-0.5\t</s>\n"
    "-0.4\ta\t-0.2\n-1\t<unk>\n\n\\2-grams:\n-0.2\t<s> a\t-0.1\n-0.3\ta </s>\n\n"
    "\\3-grams:\n-0.1\t<s> a </s>\n\n\\end\\\n"
)
SEEDS = {**TAGGER_FILES, "arpa": ARPA}
TARGETS = {
    "dictionary": ["dictionary", "tags"],
    "rules": ["guessing", "adoption", "rejection", "preference"],
    "arpa": ["arpa"],
}
SYNTAX = (
    "<a> <b> <p> <q> <top> <end> <cap> <unknown> <own> <first:NN> <tags:NN/VBP> -> | * ** ^ = ¥c "
    "¥s ¥b no1 vt2 NOUN/NN :s> +99999999999 nan inf 1e99 ² <s> </s>"
)
WORDS = ["The", "plants", "water", "the", "zorbs", "'s", ",", "a", "."]


def tag(kind: str, data: bytes) -> None:
    """Compile the tagger with one file replaced, and tag words that include that file's own."""
    text = data.decode("utf-8", "replace")
    files = {**TAGGER_FILES, kind: text}
    engine = Engine({name: (Source(name, content),) for name, content in files.items()})
    words = WORDS + text.replace(",", " ").replace("^", " ").split()[:30]
    list(tagged_sentences(engine.analyse(words, [1] * len(words), [0] * len(words))))


def score(file: Path, data: bytes) -> None:
    """Read an ARPA file, and score sentences with it."""
    file.write_bytes(data)
    read_arpa(file).sentence_bits([["a", "b", "a"], []])


def main(kinds: list[str], scratch: Path) -> None:
    """Fuzz these kinds of file. An input's first byte chooses among them."""
    seeds, words = scratch / "seeds", scratch / "words"
    seeds.mkdir()
    for number, kind in enumerate(kinds):
        (seeds / kind).write_bytes(bytes([number]) + SEEDS[kind].encode())
    escaped = ("".join(f"\\x{byte:02x}" for byte in word.encode()) for word in SYNTAX.split())
    words.write_text("".join(f'"{word}"\n' for word in escaped))

    def run(data: bytes) -> None:
        kind = kinds[sum(data[:1]) % len(kinds)]
        with suppress(JngramError):
            if kind == "arpa":
                score(scratch / "model.arpa", data[1:])
            else:
                tag(kind, data[1:])

    atheris.Setup([sys.argv[0], f"-dict={words}", *sys.argv[2:], str(seeds)], run)
    atheris.Fuzz()


if __name__ == "__main__":
    logging.disable()
    with TemporaryDirectory() as folder:
        main(TARGETS[sys.argv[1]], Path(folder))
