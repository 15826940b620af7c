"""Rebuild dictionaries/english.dic and dictionaries/frequency-bands.txt.

Needs WordNet 3.0 (Debian's wordnet-base), the packages lemminflect and wordfreq, and the training
part of UD English-EWT. The same inputs give the same bytes.
"""

from dictionary_builder.build import build_dictionary
from dictionary_builder.command import read_inputs
from dictionary_builder.frequency import format_bands
from dictionary_builder.sources import ROOT


def main() -> None:
    """Parse the options, build both files and write them."""
    sentences, sources, options = read_inputs(__doc__, ROOT / "dictionaries")
    texts = {
        "english.dic": build_dictionary(sources, sentences),
        "frequency-bands.txt": format_bands(sources.zipf),
    }
    for name, text in texts.items():
        (options.output / name).write_bytes(text.encode("utf-8"))


if __name__ == "__main__":
    main()
