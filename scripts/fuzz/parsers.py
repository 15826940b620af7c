"""Fuzz the parsers: any text is refused with our own error, or gives something that can be used.

Usage: python scripts/fuzz/parsers.py TARGET [libFuzzer's options]

TARGET is dictionary, rules, arpa, morphemes, delimited, json, lists, words, binary or decoding.
"""

import gzip
import io
import logging
import sys
from contextlib import suppress
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory

import atheris

sys.path.append(str(Path(__file__).parent.parent))

with atheris.instrument_imports(include=["spacy_jngram"], enable_loader_override=False):
    from build_fixtures import TAGGER_FILES

    from spacy_jngram import JngramError, read_arpa
    from spacy_jngram.files.compression import zstandard
    from spacy_jngram.files.encoding.decoding import read_lines
    from spacy_jngram.files.streams import Opened
    from spacy_jngram.lm.morphemes.reading import read_dictionary, read_morphemes
    from spacy_jngram.reading.lists.reader import read_list
    from spacy_jngram.reading.record_corpora import SOURCE_FORMATS, parse_records, read_records
    from spacy_jngram.segment.methods.guided.reading import read_examples
    from spacy_jngram.tables import delimited
    from spacy_jngram.tables.cells import to_json
    from spacy_jngram.tables.excel import write_workbook
    from spacy_jngram.tables.parquet import write_parquet
    from spacy_jngram.tables.spreadsheets import plain_entries, plain_rules
    from spacy_jngram.tagging.display import tagged_sentences
    from spacy_jngram.tagging.engine import Engine
    from spacy_jngram.tagging.files.sources import Source
    from spacy_jngram.tagging.words.level_files import read_levels
    from spacy_jngram.terms.reference import read_frequencies
    from spacy_jngram.text.language import guess_language

ARPA = (
    "\\data\\\nngram 1=4\nngram 2=2\nngram 3=1\n\n\\1-grams:\n-99\t<s>\t-0.3\n-0.5\t</s>\n"
    "-0.4\ta\t-0.2\n-1\t<unk>\n\n\\2-grams:\n-0.2\t<s> a\t-0.1\n-0.3\ta </s>\n\n"
    "\\3-grams:\n-0.1\t<s> a </s>\n\n\\end\\\n"
)
CSV = 'Title,,\n\nid,text,count\n1,"a, ""b""\nc","1,200"\n2,猫,3.5\nTotal,,1203.5\n'
JSONL = '{"id": 1, "text": "a\\u3099", "n": [1.5, {"k": null}]}\n"b"\n'
PROSE = "猫が窓の外を見ている。\r\nПривет.\n"
TEXT_SEEDS = {
    **TAGGER_FILES,
    "arpa": ARPA,
    "tagged": "猫/名詞 が/助詞 1/2/NUM\n",
    "conllu": "# text = 猫\n1\t猫\t猫\tNOUN\t名詞\t_\t0\troot\t_\tSpaceAfter=No\n\n",
    "csv": CSV,
    "tsv": CSV.replace(",", "\t"),
    "jsonl": JSONL,
    "json": '{"v": 1, "data": [' + JSONL.replace("\n", ",", 1) + "]}",
    "list.csv": CSV.replace(",", ";"),
    "list.txt": "word\tcount\n猫\t3\na\\tb\n",
    "examples.txt": "猫 が 鳴く 。\n彼は[[量子 もつれ]]を調べた\n",
    "levels.csv": "headword,pos,CEFR,rank\ncolor/colour,noun,A1,1\nbus stop,,A2,2000\n",
    "counts.txt": "猫\t30\nthe 1,200\n",
    "list.json": '[{"term": "猫", "count": 3}, "a"]',
}
TARGETS = {
    "dictionary": ["dictionary", "tags"],
    "rules": ["guessing", "adoption", "rejection", "preference"],
    "arpa": ["arpa"],
    "morphemes": ["tagged", "conllu"],
    "delimited": ["csv", "tsv"],
    "json": ["jsonl", "json"],
    "lists": ["list.csv", "list.txt", "list.json"],
    "words": ["examples.txt", "levels.csv", "counts.txt"],
    "binary": ["xlsx", "parquet"],
    "decoding": ["utf-8", "utf-16", "cp932", "iso-2022-jp", "gz", "zst"],
}
SYNTAX = (
    "[[ ]] <gap> <not> <f> <acronym> Voice=Pass "
    "<a> <b> <p> <q> <top> <end> <cap> <unknown> <own> <first:NN> <tags:NN/VBP> -> | * ** ^ = ¥c "
    "¥s ¥b no1 vt2 NOUN/NN :s> +99999999999 nan inf 1e99 ² <s> </s> "
    'text word count \\ud800 "" sep=; =SUM('
)
WORDS = ["The", "plants", "water", "the", "zorbs", "'s", ",", "a", "."]


def tag(kind: str, data: bytes) -> None:
    """Compile the tagger with one file replaced, and tag words that include that file's own."""
    text = data.decode("utf-8", "replace")
    files = {**TAGGER_FILES, kind: text}
    engine = Engine({name: (Source(name, content),) for name, content in files.items()})
    words = WORDS + text.replace(",", " ").replace("^", " ").split()[:30]
    list(tagged_sentences(engine.analyse(words, [1] * len(words), [0] * len(words))))


def score(file: Path) -> None:
    """Read an ARPA file, and score sentences with it."""
    read_arpa(file).sentence_bits([["a", "b", "a"], []])


def morphemes(file: Path) -> None:
    """Read a file as a dictionary of morphemes, and as a corpus of them."""
    with suppress(JngramError):
        read_dictionary(file)
    list(read_morphemes(file))


def records(format: str, data: bytes) -> None:
    """Read a corpus, going on after bad records. What is read can be written again."""
    source, errors = Opened("a", partial(io.BytesIO, data)), []
    if format in SOURCE_FORMATS:
        found = read_records(source, "a", format, None, errors.append)
    else:
        found = parse_records(read_lines(source, "utf-8"), "a", format, None, errors.append)
    for record in found:
        assert record.text.strip()
        to_json(record.meta.whole).encode()


def count_lines(delimiter: str, data: bytes) -> None:
    """Each line that is not blank is in one row, or is where one error starts."""
    lines, errors = list(enumerate(data.decode("utf-8", "replace").split("\n"), 1)), []
    rows = list(delimited.read_rows(lines, delimiter, 3, "a", errors.append))
    taken = [at + more for at, cells in rows for more in range("".join(cells).count("\n") + 1)]
    taken += [error.line for error in errors]
    assert len(taken) == len(set(taken))
    assert {number for number, line in lines if line.strip()} <= set(taken)


def lists(file: Path) -> None:
    """Read a word list in each way."""
    text = file.read_bytes().decode("utf-8", "replace").replace("\r", "\n")
    assert plain_entries(text).count("\n") == plain_rules(text).count("\n") == text.count("\n")
    for entry in read_list(file):
        entry.number("count", None)


def words(file: Path) -> None:
    """Read a file as cut sentences, as a list of levels, and as a list of frequencies."""
    with suppress(JngramError):
        list(read_examples(file))
    with suppress(JngramError):
        read_levels(file)
    read_frequencies([str(file)])


def decode(data: bytes) -> None:
    """Guess the encoding and the language."""
    guess_language(line for _, line in read_lines(Opened("a", partial(io.BytesIO, data))))


def seed(kind: str) -> bytes:
    """Return a sound file of this kind."""
    if kind in TEXT_SEEDS:
        return TEXT_SEEDS[kind].encode()
    if kind in TARGETS["binary"]:
        write = write_workbook if kind == "xlsx" else write_parquet
        write(stream := io.BytesIO(), ["id", "text"], [(1, "猫"), (2, None)])
        return stream.getvalue()
    if kind in ("gz", "zst"):
        return (gzip if kind == "gz" else zstandard()).compress(PROSE.encode())
    return PROSE.encode(kind)


def parse(kind: str, data: bytes, scratch: Path) -> None:
    """Give `data` to the parser of this kind of file."""
    if kind in TAGGER_FILES:
        tag(kind, data)
    elif kind in TARGETS["decoding"]:
        decode(data)
    elif kind in ("csv", "tsv", "jsonl", *SOURCE_FORMATS):
        if kind in TARGETS["delimited"]:
            count_lines("," if kind == "csv" else "\t", data)
        records(kind, data)
    else:
        (file := scratch / kind).write_bytes(data)
        readers = {"arpa": score, "lists": lists, "words": words, "morphemes": morphemes}
        next(read for target, read in readers.items() if kind in TARGETS[target])(file)


def main(kinds: list[str], scratch: Path) -> None:
    """Fuzz these kinds of file. An input's first byte chooses among them."""
    seeds, syntax = scratch / "seeds", scratch / "words"
    seeds.mkdir()
    for number, kind in enumerate(kinds):
        (seeds / kind).write_bytes(bytes([number]) + seed(kind))
    escaped = ("".join(f"\\x{byte:02x}" for byte in word.encode()) for word in SYNTAX.split())
    syntax.write_text("".join(f'"{word}"\n' for word in escaped))

    def run(data: bytes) -> None:
        with suppress(JngramError):
            parse(kinds[sum(data[:1]) % len(kinds)], data[1:], scratch)

    atheris.Setup([sys.argv[0], f"-dict={syntax}", *sys.argv[2:], str(seeds)], run)
    atheris.Fuzz()


if __name__ == "__main__":
    logging.disable()
    with TemporaryDirectory() as folder:
        main(TARGETS[sys.argv[1]], Path(folder))
