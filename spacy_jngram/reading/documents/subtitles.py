"""The spoken words of SRT and WebVTT subtitles. A sentence that spans cues is one paragraph."""

import re
from collections.abc import Iterable, Iterator
from html import unescape

from ...errors import InputError
from ...files import limits
from ...files.encoding.decoding import Lines, numbered_lines
from ..joining import is_unspaced
from .document import Document
from .prose import ASIDE, Prose

_TIMING = re.compile(r"\s*(?:\d+:)?\d+:\d+(?:[.,:]\d+)?\s*-->")
_TAG = re.compile(r"<rt>[^<]*(?:</rt>)?|</?[A-Za-z\d][^<>]*>|\{\\[^{}]*\}|[♪♫]")
_SOUND = re.compile(r"\[[^][]*\]|^\s*[(（][^()（）]*[)）]")  # A noise, or who speaks.
_SHORTEST_ROLLED = 12  # Rolling captions repeat a line. People repeat shorter ones themselves.
_TIMED_WORD = re.compile(r"<\d[\d:.]+>")  # So YouTube marks its rolling captions.
_NEW_SPEAKER = re.compile(r"\s*(?:[-–—‐－]|>>|[A-Z]{2}[A-Z ]*: )\s*")
_SENTENCE_END = re.compile(r"[.!?。！？…][\"'”’)）」]*$")


def read(runs: Iterable[str], name: str, field: str | None) -> Iterator[Document]:
    """Yield what is said, without numbers, times, styles, notes and described sounds."""
    prose, last, size, longest = Prose(name), "", 0, limits.LENGTH.value
    is_rolling = False
    for cue in _cues(numbered_lines(runs), name):
        for index, (number, line) in enumerate(cue):
            text = _SOUND.sub(ASIDE, unescape(_TAG.sub("", line))).strip()
            speaker = _NEW_SPEAKER.match(text)
            may_repeat = is_rolling or (len(cue) > 1 and len(text) >= _SHORTEST_ROLLED)
            if "<" in line and _TIMED_WORD.search(line):
                is_rolling = True
            elif may_repeat and text == last and not index:
                continue
            if speaker or (not index and not _goes_on(last, text)):
                prose.end()
                size = 0
            prose.add(text[speaker.end() if speaker else 0 :] + "\n", number)
            last = text
            size += len(text)
            if size > longest:
                raise limits.LENGTH.error("this sentence", name, prose.first_line)
        yield from prose.take()
    prose.end()
    yield from prose.take()


def _goes_on(last: str, text: str) -> bool:
    """Whether a cue carries on the sentence of the one before. Japanese cues have no full stops."""
    if not last or _SENTENCE_END.search(last):
        return False
    return last[-1] in "、，" if is_unspaced(last[-1]) else last[-1] == "," or text[:1].islower()


def _cues(lines: Lines, name: str) -> Iterator[list[tuple[int, str]]]:
    """Yield the lines of each cue. A blank line ends one in WebVTT, but not in SRT."""
    cue: list[tuple[int, str]] | None = None
    is_subtitles = is_vtt = False
    for number, line in lines:
        is_timing = "-->" in line and _TIMING.match(line) is not None
        is_vtt = is_vtt or (not is_subtitles and line.startswith("WEBVTT"))
        is_subtitles = is_subtitles or is_timing or is_vtt
        if is_timing or (is_vtt and not line):
            if cue:
                yield cue[:-1] if is_timing and cue[-1][1].strip().isdigit() else cue
            cue = [] if is_timing else None
        elif cue is not None and line.strip():
            cue.append((number, line))
    if cue:
        yield cue
    if not is_subtitles:
        message = "no line has the times of a subtitle. To read it as text, give --markup none."
        raise InputError(message, name)
