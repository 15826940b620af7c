"""The command line that the scripts for the ready-made models share."""

import argparse
import gc
from collections.abc import Callable
from pathlib import Path

from spacy.language import Language

from spacy_jngram.segment.bases import MODELS_FOLDER


def main(lang: str, build: Callable[[Path], Language], description: str) -> None:
    """Build a base, and save its parts beside the `meta.json` that credits its sources."""
    parser = argparse.ArgumentParser(description=description.split("\n")[0])
    parser.add_argument("--data", type=Path, required=True, help="see docs/benchmarks.md")
    parser.add_argument("--output", "-o", type=Path, default=MODELS_FOLDER / lang)
    arguments = parser.parse_args()
    gc.disable()  # It would search millions of words for cycles, again and again.
    nlp = build(arguments.data)
    arguments.output.mkdir(parents=True, exist_ok=True)
    for name, part in (("tokenizer", nlp.tokenizer), *nlp.pipeline):
        part.to_disk(arguments.output / name)
