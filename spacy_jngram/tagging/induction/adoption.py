"""Adoption rules for the words that one neighbour, or none, always gives the same tag."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence

from ...text.conllu import Sentence
from ..files.sources import Sources
from .examples import Describer, Example, Fold, analyse, each_reading

_MIN_ADOPTED = 24
_MIN_IMPOSED = 3  # No later stage could supply a tag that the dictionary lacks.
_UNKNOWN = "?"

_Context = tuple[tuple[str, ...], int]  # The words of a left side, and which of them gets the tag.


def adoption_rules(sources: Sources, sentences: Sequence[Sentence]) -> list[str]:
    """Return the rules that settle enough words and get none wrong, most useful first."""
    engine, examples = analyse(sources, [Fold(sentences)])
    describer = Describer(engine.tagset)
    labels: dict[_Context, set[str]] = defaultdict(set)
    uses: Counter[_Context] = Counter()
    for example in examples:
        forms = [[word.lower] for word in example.analysis.words]
        names = [describer.names(word) for word in example.analysis.words]
        for i in range(1, len(forms) - 1):
            # A word in a rule matches lemmas too, so those can speak against a rule.
            for context in _contexts(names, i):
                labels[context].add(_right_label(example, i, describer))
            for context in _contexts(forms, i):
                uses[context] += _use(example, i, alone=len(context[0]) == 1)
    chosen = [
        context
        for context, count in sorted(uses.items(), key=lambda item: (-item[1], item[0]))
        if count >= _MIN_ADOPTED and len(labels[context]) == 1 and _UNKNOWN not in labels[context]
    ]
    alone = {words for words, _ in chosen if len(words) == 1}
    needed = [(w, at) for w, at in chosen if len(w) == 1 or (w[at],) not in alone]
    return _spell({context: labels[context].pop() for context in needed})


def _contexts(names: list[list[str]], i: int) -> Iterator[_Context]:
    for name in names[i]:
        yield (name,), 0
        yield from (((other, name), 1) for other in names[i - 1])
        yield from (((name, other), 0) for other in names[i + 1])


def _right_label(example: Example, i: int, describer: Describer) -> str:
    if reading := int(example.right[i]):
        return describer.item(example.analysis.words[i], next(each_reading(reading))).label
    gold = example.gold[i]
    return describer.label_of(gold) or _UNKNOWN if gold else _UNKNOWN


def _use(example: Example, i: int, *, alone: bool) -> int:
    if not example.right[i]:
        return _MIN_ADOPTED // _MIN_IMPOSED
    return int(not alone and example.analysis.survivors[i] & ~example.right[i] != 0)


def _spell(targets: dict[_Context, str]) -> list[str]:
    rights: dict[tuple[str, ...], list[str]] = {}
    for (words, at), label in targets.items():
        rights.setdefault(words, ["*"] * len(words))[at] = label
    rules = (f"{' '.join(words)} -> {' '.join(tags)}" for words, tags in rights.items())
    return [f"<a>{rule}" if rule[0] == "'" else rule for rule in rules]
