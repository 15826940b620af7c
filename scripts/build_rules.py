"""Rebuild rules/*_induced.txt from the training part of UD English-EWT.

Needs what build_dictionary.py needs, as each fifth of the corpus is looked up in a dictionary
built without it. The same inputs give the same bytes.
"""

from dictionary_builder.build import build_dictionary
from dictionary_builder.command import read_inputs
from dictionary_builder.sources import ROOT

from spacy_jngram.tagging.files.sources import Source, read_sources
from spacy_jngram.tagging.induction.examples import Fold
from spacy_jngram.tagging.induction.learning import induce_rules, write_rules

FOLDS = 5
RUN = 300  # Sentences stay with their neighbours, so a document's rare words are unseen together.
SUFFIX = "_induced.txt"
HEADER = """\
' Rules induced by scripts/build_rules.py from UD English-EWT, which is CC BY-SA 4.0, and so
' is this file. NOTICE has the credits. To change a rule, put your own file on top.
"""


def main() -> None:
    """Induce the rules on top of the written ones, and write the three files."""
    sentences, sources, output = read_inputs(__doc__, ROOT / "rules")
    folds = []
    for fold in range(FOLDS):
        inside = [s for i, s in enumerate(sentences) if i // RUN % FOLDS == fold]
        outside = [s for i, s in enumerate(sentences) if i // RUN % FOLDS != fold]
        folds.append(Fold(inside, (Source("fold", build_dictionary(sources, outside)),)))
    written = {
        kind: tuple(file for file in files if not file.path.endswith(SUFFIX))
        for kind, files in read_sources().items()
    }
    rules = induce_rules(written, folds, extra=False, progress=print)
    write_rules(rules, output, "{}" + SUFFIX, HEADER)


if __name__ == "__main__":
    main()
