"""Tagged sentences, in which each word carries the rules that decided it."""

from collections import defaultdict
from collections.abc import Iterator
from typing import Any

from ..tagging.analysis import Analysis
from ..tagging.engine import Engine
from ..tagging.files.sources import Line
from ..tagging.kernels._lattice import each_match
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


def _word(
    analysis: Analysis, engine: Engine, position: int, acted: dict[str, list[Line]]
) -> dict[str, Any]:
    word, best = analysis.words[position], int(analysis.best[position]).bit_length() - 1
    rows = analysis.lexicon.tagset.rows
    row, margin = rows[word.rows[best]], None
    if (found := contest(analysis, engine, position)) and found.weights:
        rival = rows[word.rows[found.reading]]
        margin = [f"{rival.tag} {rival.pos} {rival.penn}", sum(found.weights.values())]
        heaviest = sorted(found.weights.items(), key=lambda item: (-item[1], item[0]))
        acted["preferred"] = [engine.preference.lines[rule] for rule, gain in heaviest if gain > 0]
    return {
        "text": analysis.text(position),
        "best": [row.tag, row.pos, row.penn, word.lemmas[best]],
        "known": bool(word.known),
        "stages": _stages(analysis, position),
        "margin": margin,
        "rules": [
            [verb, f"{line.path}:{line.number}", line.text]
            for verb, lines in acted.items()
            for line in list(dict.fromkeys(lines))[:_RULES_OF_A_KIND]
        ],
    }


def _stages(analysis: Analysis, position: int) -> list[str]:
    """The tags as looked up, after adoption and after rejection."""
    word = analysis.words[position]
    stages = (
        (analysis.looked_up[position], ~0),
        (word, int(analysis.adopted[position])),
        (word, int(analysis.survivors[position])),
    )
    return [" ".join(analysis.lexicon.tags(*stage)) for stage in stages]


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
