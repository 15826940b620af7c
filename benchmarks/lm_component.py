"""What `jngram_lm` adds to `nlp.pipe`, as a multiple of the `entropy` tokenizer's CPU time."""

import math
import time
from collections import deque

from common import aozora, data_folder, show

from spacy_jngram import blank, learn

TRAIN, TEST, ROUNDS = 600_000, 300_000, 7


def main() -> None:
    """Train on Aozora's first paragraphs, and time the next. The pipelines take turns."""
    data = data_folder(__doc__)
    train = aozora(data, TRAIN)
    test = aozora(data, TRAIN + TEST)[len(train) :]
    nlp = blank("ja", method="entropy")
    for unit in ("char", "token"):
        nlp.add_pipe("jngram_lm", name=unit, config={"unit": unit})
    learn(nlp, train)
    best = dict.fromkeys([None, *nlp.pipe_names], math.inf)
    for _ in range(ROUNDS):
        for unit in best:
            others = [name for name in nlp.pipe_names if name != unit]
            start = time.process_time()
            deque(nlp.pipe(test, disable=others), 0)
            best[unit] = min(best[unit], time.process_time() - start)
    for unit, target in (("char", "3x, aim 2x"), ("token", "")):
        show(f"nlp.pipe with a {unit} model", f"{best[unit] / best[None]:.2f}x", target)


if __name__ == "__main__":
    main()
