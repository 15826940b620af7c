"""The forms that induced rules take. Each yields the patterns around one word of a path."""

from collections.abc import Iterator, Sequence

from .examples import END, TOP, Item

_NOTHING = Item("", "", "", "", "", "", ())


def word(text: str, tag: str = "") -> str:
    """Return the element for a word, perhaps read with a tag; "" if it cannot be named."""
    return text and f"<a>{text}{tag and '<p>' + tag}"


def _that(condition: str, tag: str) -> str:
    return condition and f"{condition}<p>{tag}"


def _ending(item: Item, length: int) -> str:
    return f"*{item.word[-length:]}" if len(item.word) > length + 1 else ""


def _window(path: Sequence[Item], i: int) -> list[Item]:
    return [path[k] if 0 <= k < len(path) else _NOTHING for k in range(i - 3, i + 3)]


def _spell(patterns: Sequence[tuple[str, ...]]) -> Iterator[str]:
    return (" ".join(pattern) for pattern in patterns if all(pattern))


def rejections(path: Sequence[Item], i: int) -> list[list[str]]:
    """Return the patterns that could rule out the reading at `i`, in levels, general first."""
    _, far, before, it, after, beyond = _window(path, i)
    tag, own = it.label, word(it.word, it.label)
    levels: list[list[tuple[str, ...]]] = [
        [(own,), (before.label, tag), (tag, after.label)],
        [
            (word(before.word), tag),
            (tag, word(after.word)),
            (before.label, own),
            (own, after.label),
        ],
        [
            (before.label, tag, after.label),
            (far.label, before.label, tag),
            (tag, after.label, beyond.label),
        ],
    ]
    return [list(_spell(level)) for level in levels]


def preferences(path: Sequence[Item], i: int) -> Iterator[str]:
    """Yield the patterns that could speak for or against the reading at `i`."""
    farther, far, before, it, after, beyond = _window(path, i)
    tag, own = it.label, word(it.word, it.label)
    last, following = word(before.word), word(after.word)
    itself = [*it.shapes, it.first, it.tags, *(_ending(it, n) for n in (1, 2, 3, 4))]
    itself += [f"{it.word[:n]}*" for n in (2, 3) if len(it.word) > n + 2]
    patterns: list[tuple[str, ...]] = [(tag,), (it.pos,), (own,), (word(it.lemma, it.pos),)]
    patterns += [(_that(condition, tag),) for condition in itself]
    for left, right in ((before.label, after.label), (before.pos, after.pos)):
        patterns += [(left, own), (own, right)]
        patterns += [(left, _that(it.first, tag)), (_that(it.first, tag), right)]
    patterns += [
        (before.label, tag),
        (tag, after.label),
        (before.pos, it.pos),
        (far.label, before.label, tag),
        (before.label, tag, after.label),
        (tag, after.label, beyond.label),
        (before.pos, it.pos, after.pos),
        (before.pos, own, after.pos),
        (before.label, _that(it.tags, tag)),
        (_that(it.tags, tag), after.label),
        (before.pos, _that(_ending(it, 2), tag)),
        (word(before.lemma), tag),
        (last, tag),
        (tag, following),
        (last, own),
        (own, following),
        (tag, after.tags),
        (own, after.first),
        (tag, _ending(after, 3)),
        (_ending(before, 3), tag),
        (word(far.lemma), "*", tag),
        (far.label, "*", tag),
        (word(far.lemma), before.pos, tag),
        (word(farther.lemma), "*", "*", tag),
        (tag, "*", word(beyond.word)),
        (own, "*", beyond.first),
        (own, after.pos, beyond.pos),
    ]
    for shape in it.shapes:
        patterns += [(other, _that(shape, tag)) for other in _cases(before)]
        patterns += [(_that(shape, tag), other) for other in _cases(after)]
    return _spell(patterns)


def _cases(item: Item) -> list[str]:
    if item in (TOP, END):
        return [item.label]
    return [shape for shape in item.shapes if shape in ("<cap>", "<upper>", "<lower>", "<number>")]
