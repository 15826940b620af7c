"""What `jngram_lm` adds to `nlp.pipe`, as a multiple of the `entropy` tokenizer's CPU time."""

import time
from collections import deque
from operator import truediv
from statistics import median

from common import aozora, data_folder, show

from spacy_jngram import blank, learn

TRAIN, TEST, ROUNDS = 600_000, 300_000, 11


def main() -> None:
    """Train on Aozora's first paragraphs, and time the next. The pipelines take turns."""
    data = data_folder(__doc__)
    train = aozora(data, TRAIN)
    test = aozora(data, TRAIN + TEST)[len(train) :]
    nlp = blank("ja", method="entropy")
    for unit in ("char", "token"):
        nlp.add_pipe("jngram_lm", name=unit, config={"unit": unit})
    learn(nlp, train)
    times = {unit: [] for unit in [None, *nlp.pipe_names]}
    for _ in range(ROUNDS):
        for unit, taken in times.items():
            others = [name for name in nlp.pipe_names if name != unit]
            start = time.process_time()
            deque(nlp.pipe(test, disable=others), 0)
            taken.append(time.process_time() - start)
    for unit, target in (("char", "3x, aim 2x"), ("token", "")):
        ratios = sorted(map(truediv, times[unit], times[None]))
        figure = f"{median(ratios):.2f}x (rounds from {ratios[0]:.2f} to {ratios[-1]:.2f})"
        show(f"nlp.pipe with a {unit} model", figure, target)


if __name__ == "__main__":
    main()
