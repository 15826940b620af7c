"""Rebuild dictionaries/english.dic and dictionaries/frequency-bands.txt.

Needs WordNet 3.0 (Debian's wordnet-base), the packages lemminflect and wordfreq, and the training
part of UD English-EWT. The same inputs give the same bytes.
"""

import argparse
from pathlib import Path

from dictionary_builder.build import build_dictionary
from dictionary_builder.frequency import format_bands
from dictionary_builder.sources import ROOT, WORDNET, load_sources

from spacy_jngram.errors import InputError
from spacy_jngram.text.conllu import read_conllu

TREEBANK = Path("en/ewt-train.conllu.xz")


def main() -> None:
    """Parse the options, build both files and write them."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--data", type=Path, required=True, help=f"folder that holds {TREEBANK}")
    parser.add_argument("--wordnet", type=Path, default=WORDNET, help="folder with data.noun")
    parser.add_argument("--output", type=Path, default=ROOT / "dictionaries", help="folder to fill")
    options = parser.parse_args()
    try:
        sentences = list(read_conllu(options.data / TREEBANK))
        sources = load_sources(options.wordnet)
    except InputError as error:
        parser.error(str(error))
    except FileNotFoundError as error:
        parser.error(f"{error.filename} is missing: install wordnet-base, or give --wordnet")
    except ModuleNotFoundError as error:
        parser.error(f"{error.name} is missing: run pip install {error.name}")
    texts = {
        "english.dic": build_dictionary(sources, sentences),
        "frequency-bands.txt": format_bands(sources.zipf),
    }
    options.output.mkdir(parents=True, exist_ok=True)
    for name, text in texts.items():
        (options.output / name).write_bytes(text.encode("utf-8"))


if __name__ == "__main__":
    main()
