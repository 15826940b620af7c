"""Tagged sentences, in which each word carries the rules that decided it."""

from collections import defaultdict
from collections.abc import Iterator
from typing import Any

from ..tagging.analysis import Analysis
from ..tagging.engine import Engine
from ..tagging.files.sources import Line
from ..tagging.files.tagset import TagRow
from ..tagging.kernels._lattice import each_match
from ..tagging.kernels._words import Word
from ..tagging.runner_up import contest

_RULES_OF_A_KIND = 3
_Acts = Iterator[tuple[int, str, Line]]  # A position, what a rule did there, and the rule.


def explained_sentences(analysis: Analysis, engine: Engine) -> Iterator[list[dict[str, Any]]]:
    """Yield the words of each sentence, with their tags after each stage and their rules."""
    acted: dict[int, dict[str, list[Line]]] = defaultdict(lambda: defaultdict(list))
    for position, verb, line in (*_adoptions(analysis, engine), *_rejections(analysis, engine)):
        acted[position][verb].append(line)
    for sentence in analysis.sentences():
        yield [_word(analysis, engine, position, acted[position]) for position in sentence]


def tag_name(engine: Engine, row: TagRow) -> str:
    """Name a reading as `tag --explain` does: as `NOUN/NNS`, or by its code if all rules do."""
    return row.tag if engine.lexicon.predicates.name_only_codes else row.pair


def tag_names(engine: Engine, word: Word, readings: int = ~0) -> list[str]:
    """Name a set of a word's readings, by default all."""
    rows = (row for reading, row in enumerate(word.rows) if readings >> reading & 1)
    return list(dict.fromkeys(tag_name(engine, engine.tagset.rows[row]) for row in rows))


def tag_key(engine: Engine) -> dict[str, str]:
    """Return what each name of a reading means, in spaCy's words."""
    from spacy.glossary import GLOSSARY

    key = {row.pos: GLOSSARY.get(row.pos, "") for row in engine.tagset.rows}
    for row in engine.tagset.rows:
        coarse, fine = key[row.pos], GLOSSARY.get(row.penn, "").partition(" (English)")[0]
        key[tag_name(engine, row)] = fine if coarse in fine else f"{coarse}: {fine}".strip(": ")
    return key


def _word(
    analysis: Analysis, engine: Engine, position: int, acted: dict[str, list[Line]]
) -> dict[str, Any]:
    word, best = analysis.words[position], int(analysis.best[position]).bit_length() - 1
    rows = analysis.lexicon.tagset.rows
    row, margin = rows[word.rows[best]], None
    if (found := contest(analysis, engine, position)) and found.weights:
        rival = rows[word.rows[found.reading]]
        margin = [tag_name(engine, rival), sum(found.weights.values())]
        heaviest = sorted(found.weights.items(), key=lambda item: (-item[1], item[0]))
        acted["preferred"] = [engine.preference.lines[rule] for rule, gain in heaviest if gain > 0]
    return {
        "text": analysis.text(position),
        "best": [tag_name(engine, row), row.pos, word.lemmas[best]],
        "known": bool(word.known),
        "stages": _stages(analysis, engine, position),
        "margin": margin,
        "rules": [
            [verb, f"{line.path}:{line.number}", line.text]
            for verb, lines in acted.items()
            for line in list(dict.fromkeys(lines))[:_RULES_OF_A_KIND]
        ],
    }


def _stages(analysis: Analysis, engine: Engine, position: int) -> list[list[str]]:
    """The tags as looked up, after adoption and after rejection."""
    word = analysis.words[position]
    stages = (
        (analysis.looked_up[position], ~0),
        (word, int(analysis.adopted[position])),
        (word, int(analysis.survivors[position])),
    )
    return [tag_names(engine, *stage) for stage in stages]


def _adoptions(analysis: Analysis, engine: Engine) -> _Acts:
    """A word belongs to the first rule that gives it a tag, and not a `*`."""
    fixed: set[int] = set()
    for rule, start in analysis.adoptions.tolist():
        line = engine.adoption.lines[rule]
        for position, target in enumerate(engine.adoption.targets_of(rule), start):
            if target >= 0 and position not in fixed:
                fixed.add(position)
                yield position, "adopted", line


def _rejections(analysis: Analysis, engine: Engine) -> _Acts:
    """A rejection rule belongs to a word if it singles out a dropped reading, or is broken."""
    best, adopted = analysis.best.tolist(), analysis.adopted.tolist()
    dropped = (analysis.adopted & ~analysis.survivors).tolist()
    for rule, start, _, _, *readings in each_match(analysis.rejections):
        covered = {at: bits & adopted[at] for at, bits in enumerate(readings, start)}
        is_broken = all(bits & best[at] for at, bits in covered.items())
        for at, bits in covered.items():
            if is_broken or (bits & dropped[at] and bits != adopted[at]):
                yield at, "broken" if is_broken else "rejected", engine.rejection.lines[rule]
