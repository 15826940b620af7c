"""The options and inputs of the scripts that rebuild the tagger's data."""

import argparse
from pathlib import Path

from spacy_jngram.errors import InputError
from spacy_jngram.reading.conllu import Sentence, read_conllu

from .sources import WORDNET, Sources, load_sources

TREEBANK = Path("en/ewt-train.conllu.xz")


def read_inputs(
    description: str | None, output: Path
) -> tuple[list[Sentence], Sources, argparse.Namespace]:
    """Return the treebank, the other sources and the options. The folder `output` exists."""
    parser = argparse.ArgumentParser(description=description)
    parser.add_argument("--data", type=Path, required=True, help=f"folder that holds {TREEBANK}")
    parser.add_argument("--wordnet", type=Path, default=WORDNET, help="folder with data.noun")
    parser.add_argument("--output", type=Path, default=output, help="folder to fill")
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
    options.output.mkdir(parents=True, exist_ok=True)
    return sentences, sources, options
