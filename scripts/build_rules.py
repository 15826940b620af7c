"""Rebuild rules/*_induced.txt from the training parts of three treebanks, and from short sentences.

Needs what build_dictionary.py needs, as each fifth of UD English-EWT is looked up in a dictionary
built without it. The same inputs give the same bytes.
"""

from collections.abc import Iterator
from pathlib import Path

from dictionary_builder.build import build_dictionary
from dictionary_builder.command import read_inputs
from dictionary_builder.sources import ROOT
from dictionary_builder.sources import Sources as DictionarySources
from tagger_corpora import read_textbook, read_treebank, without_to
from wordnet_examples import ambiguous_examples

from spacy_jngram.reading.conllu import Sentence
from spacy_jngram.tagging.engine import Engine
from spacy_jngram.tagging.files.sources import Source, Sources, read_sources
from spacy_jngram.tagging.induction.examples import Fold
from spacy_jngram.tagging.induction.learning import induce_rules, write_rules

FOLDS = 5
RUN = 300  # Sentences stay with their neighbours, so a document's rare words are unseen together.
TEXTBOOK_REPEATS = 3  # Or a few hundred short sentences would count for little among 25,000.
WORDNET_EXAMPLES = 5000  # Of 12,000. They favour rare senses, and more of them gained nothing.
SUFFIX = "_induced.txt"
HEADER = """\
' Rules induced by scripts/build_rules.py from UD English-EWT, UD English-ESLSpok and
' UD English-CHILDES, which are CC BY-SA 4.0, and so is this file. NOTICE has the credits.
' They are also trained on the examples of WordNet 3.0, Copyright 2006 by Princeton University.
' To change a rule, put your own file on top.
"""


def treebank_folds(sentences: list[Sentence], sources: DictionarySources) -> Iterator[Fold]:
    """Yield parts of the dictionary's treebank, each with a dictionary that is blind to it."""
    for fold in range(FOLDS):
        inside = [s for i, s in enumerate(sentences) if i // RUN % FOLDS == fold]
        outside = [s for i, s in enumerate(sentences) if i // RUN % FOLDS != fold]
        yield Fold(inside, (Source("fold", build_dictionary(sources, outside)),))


def other_text(data: Path) -> Fold:
    """Return the text that the dictionary has never seen."""
    spoken = without_to(read_treebank(data, "eslspok-train")) + read_treebank(data, "childes-train")
    textbook = [*read_textbook("tuning"), *read_textbook("practice")]
    return Fold(spoken + TEXTBOOK_REPEATS * textbook)


def written_files() -> Sources:
    """Return the built-in files that the induced rules are trained around."""
    return {
        kind: tuple(file for file in files if not file.path.endswith(SUFFIX))
        for kind, files in read_sources().items()
    }


def main() -> None:
    """Induce the rules on top of the written ones, and write the three files."""
    sentences, sources, options = read_inputs(__doc__, ROOT / "rules")
    written = written_files()
    examples = ambiguous_examples(options.wordnet, Engine(written).lexicon, WORDNET_EXAMPLES)
    folds = [*treebank_folds(sentences, sources), Fold(examples), other_text(options.data)]
    rules = induce_rules(written, folds, extra=False)
    write_rules(rules, options.output, "{}" + SUFFIX, HEADER)


if __name__ == "__main__":
    main()
