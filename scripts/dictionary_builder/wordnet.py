"""Base forms from WordNet's database files, with how often their senses were tagged."""

import re
from collections import Counter
from collections.abc import Iterator
from pathlib import Path

_PARTS = {"noun": "no", "verb": "vt", "adj": "aj", "adv": "ad"}
# The generic sentence frames of wninput(5) in which the verb has no object.
_INTRANSITIVE_FRAMES = frozenset({1, 2, 3, 4, 6, 7, 12, 13, 22, 23, 27, 28, 29, 32, 35})
_SENSE_KEY_TYPES = {"n": 1, "v": 2, "a": 3, "r": 4, "s": 5}
_SYNTACTIC_MARKER = re.compile(r"\(\w+\)$")


def read_base_forms(folder: Path) -> Counter[tuple[str, str]]:
    """Map (code, base form) to its sense count, which may be 0, for alphabetic single words."""
    sense_counts = _read_sense_counts(folder / "cntlist.rev")
    base_forms: Counter[tuple[str, str]] = Counter()
    for part, code in _PARTS.items():
        for line in (folder / f"data.{part}").read_text(encoding="utf-8").splitlines():
            if line.startswith(" "):  # the licence at the head of the file
                continue
            for word_code, word, key in _senses(line.partition(" | ")[0].split(), code):
                base_forms[word_code, word] += sense_counts[key]
    return base_forms


def read_irregular_forms(folder: Path) -> dict[tuple[str, str], list[str]]:
    """Map ("noun" or "verb", base form) to the forms in WordNet's exception lists."""
    irregular: dict[tuple[str, str], list[str]] = {}
    for part in ("noun", "verb"):
        for line in (folder / f"{part}.exc").read_text(encoding="utf-8").splitlines():
            form, *bases = line.split()
            for base in bases:
                if form.isalpha() and form != base:
                    irregular.setdefault((part, base), []).append(form)
    return irregular


def _read_sense_counts(path: Path) -> Counter[str]:
    counts: Counter[str] = Counter()
    for line in path.read_text(encoding="utf-8").splitlines():
        key, _sense_number, count = line.split()
        counts[":".join(key.split(":")[:3])] += int(count)
    return counts


def _senses(fields: list[str], code: str) -> Iterator[tuple[str, str, str]]:
    """Yield (code, word, sense key) for the words of one synset, laid out as in wndb(5)."""
    n_words = int(fields[3], 16)
    pointers_at = 4 + 2 * n_words
    frames = fields[pointers_at + 2 + 4 * int(fields[pointers_at]) :]
    for number in range(1, n_words + 1):
        word = _SYNTACTIC_MARKER.sub("", fields[2 + 2 * number])
        if not word.isalpha():
            continue
        lex_id = int(fields[3 + 2 * number], 16)
        key = f"{word.lower()}%{_SENSE_KEY_TYPES[fields[2]]}:{fields[1]}:{lex_id:02}"
        if code == "vt":
            yield from ((verb_code, word, key) for verb_code in _verb_codes(frames, number))
        else:
            yield "pn" if code == "no" and not word.islower() else code, word, key


def _verb_codes(frames: list[str], word_number: int) -> list[str]:
    """`frames` holds triples: "+", a frame, and the word it applies to (0 for all)."""
    codes = {
        "vi" if int(frame) in _INTRANSITIVE_FRAMES else "vt"
        for frame, word in zip(frames[1::3], frames[2::3], strict=True)
        if int(word, 16) in (0, word_number)
    }
    return sorted(codes)
