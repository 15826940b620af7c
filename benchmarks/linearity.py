"""Time on degenerate input at two sizes, and the memory of terms at two values of max_length.

A growth of 1 is proportion to the size; 4 is the square of it.
"""

import argparse
import random
import time
from collections.abc import Callable, Iterator
from functools import partial

from common import alone, show

from spacy_jngram import SuffixIndex, blank, learn
from spacy_jngram.lm.characters import CharacterModel
from spacy_jngram.lm.settings import Settings
from spacy_jngram.pipeline.language import spacy_blank

STEP = 4
Jobs = Iterator[tuple[str, Callable[[], object]]]


def long_line(size: int) -> str:
    """Return made-up words with Zipf's frequencies, and no line break."""
    rng = random.Random(0)
    hans = [chr(0x4E00 + number) for number in range(2000)]
    words = ["".join(rng.choices(hans, k=3)) + rng.choice("のをにがはと") for _ in range(20_000)]
    return "".join(rng.choices(words, [1 / (rank + 1) for rank in range(len(words))], k=size // 4))


def text_jobs(make: Callable[[int], str], size: int) -> Jobs:
    """Yield each job on one line. Later jobs use what earlier ones made."""
    text, made = make(size), {}
    yield "index", lambda: made.update(index=SuffixIndex.build([text]))
    index, query = made["index"], text[:2]
    yield "count, ngrams", lambda: (index.count(text[: size // 2]), list(index.ngrams(3, 5)))
    yield "kwic", partial(index.kwic, query, limit=100)
    part = SuffixIndex.build([text[: size // 25]])
    yield "sorted kwic on 1/25", partial(part.kwic, query, sort="left", limit=100)
    yield "inspect", partial(index.inspect, query)
    for method in ("len-freq", "entropy"):
        nlp = blank("ja", method=method)
        yield f"learn {method}", partial(learn, nlp, index)
        yield f"tokenize {method}", partial(nlp.tokenizer.split, text)
    yield "terms", partial(nlp.add_pipe("jngram_terms").learn, index, nlp)
    yield "lm", lambda: CharacterModel.train(index, Settings()).sentence_bits([text])


def shard_jobs(size: int) -> Jobs:
    """Yield the merging of two shards that both hold one long run."""
    for unit in ("あ", "あいう"):
        run = unit * (size // 2 // len(unit))
        yield f"merge {unit}", partial(SuffixIndex.build([run + "ん"]).add, [run])


def sentence_jobs(size: int) -> Jobs:
    """Yield the jobs on one English sentence of `size` words."""
    nlp = spacy_blank("en")
    tagger = nlp.add_pipe("jngram_tagger")
    nlp("Compile the rules first.")
    for name, words in (("that", ["that"]), ("mixed", ["the", "old", "can", "light", "fires"])):
        text = " ".join(words * (size // len(words)))
        yield f"tag {name}", partial(tagger, nlp.make_doc(text))
    terms = nlp.add_pipe("jngram_terms")
    yield "terms", partial(terms.learn, SuffixIndex.build([text]), nlp)


def show_growth(title: str, jobs: Callable[[int], Jobs], size: int) -> None:
    """Compare each job's processor time at `size` with that at a quarter of it."""
    small = {name: _processor_seconds(job) for name, job in jobs(size // STEP)}
    for name, job in jobs(size):
        taken = _processor_seconds(job)
        growth = taken / small[name] / STEP
        show(f"{title}: {name}", f"{small[name]:.2f} s, then {taken:.2f} s; growth {growth:.1f}")


def _processor_seconds(job: Callable[[], object]) -> float:
    start = time.process_time()
    job()
    return max(time.process_time() - start, 1e-3)


def learn_terms(size: int, max_length: int) -> None:
    """Find the terms of a line that stands twice, so that strings of every length repeat."""
    nlp = spacy_blank("xx")
    nlp.add_pipe("jngram_terms", config={"max_length": max_length})
    learn(nlp, [long_line(size // 2)] * 2)


def main() -> None:
    """Run every measurement."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--characters", type=int, default=5_000_000)
    size = parser.parse_args().characters
    show_growth("One character", partial(text_jobs, "語".__mul__), size)
    show_growth("One line", partial(text_jobs, long_line), size)
    show_growth("One sentence", sentence_jobs, 100_000)
    show_growth("Two shards", shard_jobs, size)
    for max_length in (5, 50):
        peak = alone(learn_terms, size // 2, max_length).megabytes
        show(f"Peak memory of terms, max_length {max_length}", f"{peak:.0f} MB")


if __name__ == "__main__":
    main()
