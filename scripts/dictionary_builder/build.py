"""The dictionary as a function of its sources and a list of tagged sentences."""

from collections.abc import Iterable

from spacy_jngram.reading.conllu import Sentence

from .attested import attested_entries
from .pruning import prune_open_class
from .ranking import leading_entries, rank_entries
from .sources import Sources
from .treebank import Usage

_HEADER = """\
' English dictionary. A line is: code,base form,inflected forms...
' * stands for a missing form, ^ joins words, \\c is a comma, and a last field =word sets the lemma.
' For any form, earlier lines are likelier. rules/tags.tsv explains the codes and their columns.
' Built by scripts/build_dictionary.py from WordNet 3.0 (Copyright 2006 by Princeton University),
' the SPECIALIST Lexicon, wordfreq and UD English-EWT. The last two are CC BY-SA 4.0, and so is
' this file. NOTICE has the credits and licences."""


def build_dictionary(sources: Sources, sentences: Iterable[Sentence]) -> str:
    """The text of the dictionary file. Leave sentences out to get a dictionary blind to them."""
    usage = Usage(sentences)
    senses = dict.fromkeys(sources.closed_class, 0) | prune_open_class(sources, usage)
    for entry in attested_entries(senses, sources, usage):
        senses.setdefault(entry, 0)
    ranked = rank_entries(senses, sources, usage)
    leading = leading_entries(ranked, sources.table, usage)
    lines = [
        _HEADER,
        "\n' Forms whose readings rank differently from the rest of their word",
        *(entry.format() for entry in leading),
        "\n' Words, commonest first",
        *(entry.format() for entry in ranked),
    ]
    return "\n".join(dict.fromkeys(lines)) + "\n"
