"""Coverage by level, and text in which each word carries its level."""

from typing import Any

from ..tagging.analysis import Analysis
from ..tagging.engine import Engine
from ..tagging.textbook.pieces import pieces
from ..tagging.words.lessons import Lesson
from ..tagging.words.survey import Survey
from .sentences import tag_names

_Run = str | tuple[str, int]
# A word's level, lemma and tag, and the other tags that its spelling may have.
Reading = tuple[str, ...]


def coverage_row(lesson: Lesson) -> dict[str, Any]:
    """Return a lesson's coverage in hundredths, cut off so that 94.99 does not read as 95.0."""

    def percent(share: float) -> float:
        return int(1000 * share + 1e-6) / 10

    return {
        "coverage": [percent(share) for share in lesson.level_coverage.values()],
        "level_95": lesson.level_needed(0.95) or "",
        "level_98": lesson.level_needed(0.98) or "",
        "known": percent(lesson.known_coverage or 0),
        "met": percent(lesson.met_coverage),
    }


def graded_runs(text: str, survey: Survey, readings: dict[Reading, int]) -> list[_Run]:
    """Return a text in runs. A word above the easiest level has its number in `readings`.

    A reading that is new is added there.
    """
    parts = list(pieces([text]))
    analysed = zip(parts, survey.analyse.analyse_parts(parts), strict=True)
    return [run for part, analysis in analysed for run in _runs(part, analysis, survey, readings)]


def _runs(
    text: str, analysis: Analysis, survey: Survey, readings: dict[Reading, int]
) -> list[_Run]:
    levels = survey.levels
    assert levels is not None
    engine = survey.analyse.engine
    found, lasts = survey.finder.find(analysis)
    starts, ends, offset = [], [], 0
    for token, space in zip(analysis.texts, analysis.layout.run.spaces, strict=True):
        starts.append(offset)
        ends.append(offset + len(token))
        offset = ends[-1] + space
    runs: list[_Run] = []
    done = 0
    for position, word in enumerate(found):
        if word and (level := levels.level([word])) != levels.names[0]:
            last = analysis.tokens[lasts.get(position, position)]
            start, end = (
                starts[analysis.tokens[position]],
                ends[analysis.parts.get(last, [last])[-1]],
            )
            tags = [word.pos] if position in lasts else _tags(analysis, engine, position)
            number = readings.setdefault((level, word.lemma, *tags), len(readings))
            runs += [text[done:start], (text[start:end], number)]
            done = end
    return [*runs, text[done:]]


def _tags(analysis: Analysis, engine: Engine, position: int) -> list[str]:
    """Return the tag that won, and then the others that were looked up."""
    best = tag_names(engine, analysis.words[position], int(analysis.best[position]))
    return list(dict.fromkeys([*best, *tag_names(engine, analysis.looked_up[position])]))
