"""Learning a tokenizer and terms under a memory budget, and against the size of the corpus."""

import tempfile
from pathlib import Path

from common import alone, aozora, data_folder, show

import spacy_jngram
from spacy_jngram import blank, read_documents

BUDGET = "300MB"


def learn(corpus: Path, memory: str | None) -> tuple[list, list]:
    nlp = blank("ja")
    terms = nlp.add_pipe("jngram_terms")
    spacy_jngram.learn(nlp, read_documents([corpus]), memory=memory)
    return list(nlp.tokenizer.units)[::100], terms.table.texts[::10]


def index(corpus: Path) -> None:
    spacy_jngram.SuffixIndex.build(read_documents([corpus]), memory=BUDGET)


def main(data: Path, scratch: Path) -> None:
    whole, tenth = scratch / "30m.txt", scratch / "3m.txt"
    for corpus, size in ((whole, None), (tenth, 3_000_000)):
        corpus.write_text("\n".join(aozora(data, size)), "utf-8")
    free, small, held = (
        alone(learn, whole, None),
        alone(learn, tenth, None),
        alone(learn, whole, BUDGET),
    )
    if held.result != free.result:
        raise SystemExit("The budget changed the result.")
    show("Learning with no budget", f"{free.seconds:.1f} s, {free.megabytes:.0f} MB")
    show(f"Under {BUDGET}: peak, mapped files included", f"{held.megabytes:.0f} MB", BUDGET)
    show(
        f"Under {BUDGET}: time", f"{held.seconds / free.seconds:.2f}x ({held.seconds:.1f} s)", "3x"
    )
    show(
        "Ten times the text", f"{free.seconds / small.seconds:.1f}x ({small.seconds:.1f} s)", "13x"
    )
    built = alone(index, whole)
    show(f"The index alone under {BUDGET}", f"{built.seconds:.1f} s, {built.megabytes:.0f} MB")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        main(data_folder(__doc__), Path(folder))
