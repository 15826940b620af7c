"""Coverage by level, and text in which each word carries its level."""

from typing import Any

from ..tagging.words.lessons import Lesson
from ..tagging.words.survey import Survey

_Run = str | list[str]


def coverage_row(lesson: Lesson) -> dict[str, Any]:
    """Return a lesson's coverage in hundredths, cut off so that 94.99 does not read as 95.0."""

    def percent(share: float) -> float:
        return int(1000 * share + 1e-6) / 10

    return {
        "coverage": [percent(share) for share in lesson.level_coverage.values()],
        "level_95": lesson.level_95 or "none",
        "level_98": lesson.level_98 or "none",
        "known": percent(lesson.known_coverage or 0),
        "met": percent(lesson.met_coverage),
    }


def graded_runs(text: str, survey: Survey) -> list[_Run]:
    """Return a text in runs. A word above the easiest level is its text, level, lemma and tag."""
    levels, analysis = survey.levels, survey.analyse(text)
    assert levels is not None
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
            runs += [text[done:start], [text[start:end], level, word.lemma, word.pos]]
            done = end
    return [*runs, text[done:]]
