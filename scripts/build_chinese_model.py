"""Build the ready-made Chinese model, spacy_jngram/models/zh. It takes about ten minutes.

    pip install "spacy-jngram[data]" && python -m spacy download zh_core_web_sm
    python scripts/build_chinese_model.py --data DIR

Every cut and tag that it learns from is machine-made, by spaCy's Chinese pipeline. It reads no
treebank.
"""

from pathlib import Path

import chinese_sources as sources
import ready_made
from spacy.language import Language

from spacy_jngram import build_base, read_documents

TEXTS = (
    "zh/chat.txt.xz",
    "zh/wiki-simplified.txt.xz",
    "zh/wiki-traditional.txt.xz",
    "terms/zh-csl/texts",
)


def build(data: Path) -> Language:
    documents = read_documents([data / name for name in TEXTS])
    taught = sources.taught(document.text for document in documents)
    sentences = [each for pair in taught for each in sources.in_both_scripts(*pair)]
    return build_base(
        "zh",
        map(sources.trusted_cuts, sentences),
        lexicons=[sources.jieba_counts(), sources.teacher_words()],
        max_megabytes=5,
        tagged=map(sources.mended_tags, sentences),
        dictionary=sources.dictionary(),
    )


if __name__ == "__main__":
    ready_made.main("zh", build, __doc__)
