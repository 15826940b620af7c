"""Build the ready-made Japanese model, spacy_jngram/models/ja. It takes about ten minutes.

    pip install "spacy-jngram[data]"
    python scripts/build_japanese_model.py --data DIR

It learns from text that MeCab and Sudachi cut alike, and then from the training part of UD
Japanese-GSD, which people corrected. The last lines of the chat are left out, to measure with.
"""

from pathlib import Path
from typing import Any

import japanese_sources as sources
import japanese_tags
import ready_made
from spacy.language import Language
from spacy.tokens import DocBin
from spacy.vocab import Vocab

from spacy_jngram import build_base, read_documents

MEGABYTES = 9.5
HELD_OUT_CHAT = 4000  # Lines.
MODERN = "ja/wiki-train.txt", "ja/wiki-passages.txt.xz", "terms/ja-ods/texts", "terms/ja-law/texts"


def tokenizer_sources(data: Path) -> dict[str, Any]:
    """Return the arguments of `build_base` that the tokenizer learns from."""

    def lines(*names: str) -> list[str]:
        return [document.text for document in read_documents([data / name for name in names])]

    chat, novels = lines("ja/chat.txt.xz")[:-HELD_OUT_CHAT], lines("ja/aozora-30m.txt.xz")
    docs = DocBin().from_disk(data / "ja/gsd-train.spacy").get_docs(Vocab())
    treebank = [[sources.mended(" ".join(t.text for t in s))] for doc in docs for s in doc.sents]
    frequencies = sources.wordfreq_phrases()
    compounds = [*sources.ambiguous_compounds(frequencies)] * 2  # A string seen once gets no row.
    patterns = [*sources.rare_patterns()] * 3
    return {
        # The treebank has no chat, and alone would teach its few odd cuts of everyday words.
        "examples": [*treebank, *sources.agreed_cuts(chat[::64])],
        "machine_cut": [
            *sources.agreed_cuts(lines(*MODERN) + chat[::8] + novels[::60] + compounds),
            *patterns,
        ],
        # No list holds a line that is trained on, or it would look better than it is.
        "lexicons": [
            sources.unidic_words(),
            frequencies,
            sources.sudachi_nouns(),
            sources.cut_sentences(novels[1::2]),
            sources.cut_sentences(line for number, line in enumerate(chat) if number % 8),
        ],
    }


def build(data: Path) -> Language:
    return build_base(
        "ja",
        **tokenizer_sources(data),
        max_megabytes=MEGABYTES,
        tagged=japanese_tags.treebank(data),
        machine_tagged=japanese_tags.machine_tagged(data),
        dictionary=japanese_tags.dictionary(),
    )


if __name__ == "__main__":
    ready_made.main("ja", build, __doc__)
