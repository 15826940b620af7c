"""`nlp.pipe` with terms or a language model, in multiples of the `entropy` tokenizer's CPU time."""

import time
from collections import deque
from operator import truediv
from statistics import median

from common import aozora, data_folder, show

from spacy_jngram import blank, learn

TRAIN, TEST, ROUNDS = 1_000_000, 1_000_000, 11
PARTS = {
    "terms": ("jngram_terms", {}, "2.5x, aim 1.5x"),
    "a character model": ("jngram_lm", {"unit": "char"}, "3x, aim 2x"),
    "a token model": ("jngram_lm", {"unit": "token"}, ""),
}


def main() -> None:
    """Train on Aozora's first paragraphs, and time the next. The pipelines take turns."""
    data = data_folder(__doc__)
    train = aozora(data, TRAIN)
    test = aozora(data, TRAIN + TEST)[len(train) :]
    nlp = blank("ja", method="entropy")
    for name, (factory, config, _) in PARTS.items():
        nlp.add_pipe(factory, name=name, config=config)
    learn(nlp, train)
    times = {part: [] for part in [None, *PARTS]}
    for _ in range(ROUNDS):
        for part, taken in times.items():
            others = [name for name in PARTS if name != part]
            start = time.process_time()
            deque(nlp.pipe(test, disable=others), 0)
            taken.append(time.process_time() - start)
    for name, (_, _, target) in PARTS.items():
        ratios = sorted(map(truediv, times[name], times[None]))
        figure = f"{median(ratios):.2f}x (rounds from {ratios[0]:.2f} to {ratios[-1]:.2f})"
        show(f"nlp.pipe with {name}", figure, target)


if __name__ == "__main__":
    main()
