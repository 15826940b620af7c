"""The spoken words of SRT and WebVTT subtitles. A sentence that spans cues is one paragraph."""

import re
from collections.abc import Iterable, Iterator
from html import unescape

from ...errors import InputError
from ...files import limits
from ...files.encoding.decoding import Lines, numbered_lines
from ..dropped import Reason
from ..joining import is_unspaced
from .document import Document
from .prose import Prose

_TIME = r"(?:\d+:)?\d+:\d+(?:[.,:]\d+)?"
_TIMING = re.compile(rf"\s*{_TIME}\s*(?:-->|(?:[-–—]+ ?>|→)\s*{_TIME})")
_NOT_A_CUE = re.compile(r"(?:WEBVTT|NOTE|STYLE|REGION)(?:\s|$)")
_CUE_NAME = re.compile(r"[!-~]*[^\W_]", re.ASCII)
_MARKUP = re.compile(
    r"<rt>(?P<ruby>[^<]*)(?:</rt>)?|<v(?:\.[\w.-]+)? (?P<speaker>[^<>]*)>"
    r"|</?(?:[biusvc]|em|strong|ruby|rt)(?:\.[\w.-]*)?>|</?(?:font|lang|span)\b[^<>]*>"
    r"|<\d[\d:.]+>|\{\\[^{}]*\}|[♪♫]",
    re.IGNORECASE,
)
_LINE_BREAK = re.compile(r"<br ?/?>|\\N", re.ASCII)
# A noise, or who speaks. It stands between sentences; inside one, [Save] names a button.
_LABEL = re.compile(
    r"(?:^|(?<=[.!?。！？…\]］)）]))\s*"
    r"(?:[\[［][^][［］。.!?！？]{1,60}[\]］]|[(（][^()（）。、.,!?！？]{1,30}[)）]):?"
)
_SENTENCE_GOES_ON = re.compile(
    r"\s*[a-z,、，]|[はがをのにでとへもや]|から|(?:メニュー|ボタン|キー|タブ)"
)
_AFTER_SPEAKER = re.compile(r"\s*[,、，]|を|[はがのにでとも][^ぁ-ゖ]")
_SHORTEST_ROLLED = 12  # Rolling captions repeat a line. People repeat shorter ones themselves.
_TIMED_WORD = re.compile(r"<\d[\d:.]+>")  # So YouTube marks its rolling captions.
_NEW_SPEAKER = re.compile(r"\s*(?:[-–—‐－](?!\d)|>>|(?P<name>[A-Z]{2}[A-Z ]*): )\s*")
_SENTENCE_END = re.compile(r"[.!?。！？…][\"'”’)）」]*$")
_NEVER_FIRST = re.compile(r"ま(?:す(?!ます)|した|せん)|でした|です[。かねよ]|を")

_Cue = list[tuple[int, str]]


def read(runs: Iterable[str], name: str, field: str | None) -> Iterator[Document]:
    """Yield what is said, without numbers, times, styles, notes and described sounds."""
    prose, last, size, longest = Prose(name), "", 0, limits.LENGTH.value
    is_rolling = False
    for cue in _cues(numbered_lines(runs), prose):
        for index, (number, line) in enumerate(cue):
            text, is_new_speaker = _speech(line, prose, number)
            may_repeat = is_rolling or (len(cue) > 1 and len(text) >= _SHORTEST_ROLLED)
            if "<" in line and _TIMED_WORD.search(line):
                is_rolling = True
            elif may_repeat and text == last and not index:
                prose.drop(text, Reason.REPEATED, number, is_guess=not is_rolling)
                continue
            if is_new_speaker or (not index and not _goes_on(last, text)):
                prose.end()
                size = 0
            prose.add(text + "\n", number)
            last = text
            size += len(text)
            if size > longest:
                raise limits.LENGTH.error("this sentence", name, prose.first_line)
        yield from prose.take()
    yield from prose.finish()


def _speech(line: str, prose: Prose, number: int) -> tuple[str, bool]:
    """What is said on a line, and whether a dash or a name shows that someone else says it."""

    def without_markup(markup: re.Match[str]) -> str:
        prose.drop(markup["ruby"] or "", Reason.RUBY, number)
        prose.drop(markup["speaker"] or "", Reason.SOUND, number)
        return ""

    def without_label(label: re.Match[str]) -> str:
        is_bracketed = label[0].rstrip(":").endswith(("]", "］"))
        goes_on = _SENTENCE_GOES_ON if is_bracketed else _AFTER_SPEAKER
        if goes_on.match(label.string, label.end()):
            return label[0]
        prose.drop(label[0], Reason.SOUND, number, is_guess=True)
        return ""

    text = unescape(_MARKUP.sub(without_markup, _LINE_BREAK.sub(" ", line))).strip()
    if speaker := _NEW_SPEAKER.match(text):
        prose.drop(speaker["name"] or "", Reason.SOUND, number, is_guess=True)
        text = text[speaker.end() :]
    return _LABEL.sub(without_label, text).strip(), speaker is not None


def _goes_on(last: str, text: str) -> bool:
    """Whether a cue carries on the sentence of the one before. Japanese cues have no full stops."""
    if not last or _SENTENCE_END.search(last):
        return False
    if is_unspaced(last[-1]):
        return last[-1] in "、，" or _NEVER_FIRST.match(text) is not None
    return last[-1] == "," or text[:1].islower()


def _cues(lines: Lines, prose: Prose) -> Iterator[_Cue]:
    """Yield the lines of each cue: all from its timing to the next, but for notes and names."""
    cue: _Cue = []
    has_begun = is_vtt = is_in_note = False
    follows_blank, last_follows_blank = True, False
    for number, line in lines:
        if ":" in line and _TIMING.match(line):
            may_have_name = cue and not (is_vtt and follows_blank)
            if may_have_name and _is_name(cue, is_vtt and last_follows_blank):
                prose.drop(cue.pop()[1].strip("0123456789 "), Reason.MARKUP, number - 1)
            if has_begun:
                yield cue
            else:
                prose.drop("\n".join(text for _, text in cue), Reason.METADATA, 1)
            cue, has_begun, is_in_note = [], True, False
        elif not line.strip():
            is_in_note = False
        elif is_in_note or (follows_blank and _is_note(line, is_vtt, has_begun)):
            is_vtt = is_in_note = True
            prose.drop(line, Reason.COMMENT, number)
        else:
            cue.append((number, line))
            last_follows_blank = follows_blank
        follows_blank = not line.strip()
    if not (has_begun or (is_vtt and not cue)):
        remedy = 'To read it as text, give `markup="none"`.'
        raise InputError(f"no line has the times of a subtitle. {remedy}", prose.name)
    yield cue


def _is_note(line: str, is_vtt: bool, has_begun: bool) -> bool:
    """Whether a line opens WebVTT's header, a comment or a style sheet."""
    return bool(_NOT_A_CUE.match(line) and (is_vtt or (line[0] == "W" and not has_begun)))


def _is_name(cue: _Cue, stands_as_name: bool) -> bool:
    """Whether the last line before a timing is the number or the name of the next cue."""
    line = cue[-1][1].strip()
    return line.isdigit() or (stands_as_name and (len(cue) > 1 or bool(_CUE_NAME.fullmatch(line))))
