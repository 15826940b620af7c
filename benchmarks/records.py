"""Reading records, as a multiple of the CPU time of the parser alone, and in flat memory."""

import csv
import json
import tempfile
import time
from collections import deque
from pathlib import Path
from statistics import median

import openpyxl
import pyarrow.parquet
from common import alone, aozora, data_folder, show

from spacy_jngram.files.encoding.decoding import read_lines
from spacy_jngram.reading.record_corpora import SOURCE_FORMATS, parse_records, read_records
from spacy_jngram.tables.writing import save_table

CHARACTERS, ROUNDS = 500_000, 5
PARSERS = {
    "jsonl": lambda path: map(json.loads, path.open(encoding="utf-8")),
    "json": lambda path: json.loads(path.read_text("utf-8")),
    "csv": lambda path: csv.DictReader(path.open(encoding="utf-8-sig", newline="")),
    "xlsx": lambda path: openpyxl.load_workbook(path, read_only=True).active.values,
    "parquet": lambda path: pyarrow.parquet.read_table(path, use_threads=False).to_pylist(),
}


def read(path: Path) -> None:
    format = path.suffix[1:]
    if format in SOURCE_FORMATS:
        deque(read_records(path, path.name, format), 0)
    else:
        deque(parse_records(read_lines(path), path.name, format), 0)


def cpu_seconds(function, path: Path) -> float:
    start = time.process_time()
    deque(function(path) or (), 0)
    return time.process_time() - start


def main() -> None:
    """Time each format on Aozora's paragraphs with an id and a title."""
    texts = aozora(data_folder(__doc__), CHARACTERS)
    header, rows = ("id", "title", "text"), [(n, text[:8], text) for n, text in enumerate(texts)]
    with tempfile.TemporaryDirectory() as folder:
        for format, parser in PARSERS.items():
            save_table(path := Path(folder, f"a.{format}"), header, rows, exact=True)
            rounds = [(cpu_seconds(read, path), cpu_seconds(parser, path)) for _ in range(ROUNDS)]
            figure = f"{median(ours / theirs for ours, theirs in rounds):.1f}x"
            if format in ("json", "parquet"):
                save_table(large := Path(folder, f"b.{format}"), header, rows * 10)
                peaks = (f"{alone(read, each).megabytes:.0f} MB" for each in (path, large))
                figure += f"; peak {' and at ten times the rows '.join(peaks)}"
            show(format, figure)


if __name__ == "__main__":
    main()
