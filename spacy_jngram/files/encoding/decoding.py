"""From a source's bytes to its lines. Nothing is ever replaced: bad bytes are an error."""

import codecs
import re
import unicodedata
from collections.abc import Iterable, Iterator
from contextlib import closing
from itertools import chain
from typing import NamedTuple

from ...errors import InputError
from .. import limits
from ..streams import (
    BLOCK_SIZE,
    NotTextError,
    Source,
    note,
    read_between,
    read_blocks,
    refuse_foreign_format,
    source_name,
)
from . import charsets

Lines = Iterable[tuple[int, str]]

_FEW_BYTES = 8  # As many non-ASCII bytes as a damaged character or two can leave.
_DECOMPOSED_KANA = re.compile("[ぁ-ヾ][\u3099\u309a]")
# Python's cp932 turns the five unassigned single bytes into these instead of refusing them.
_CP932_UNASSIGNED = re.compile("[\x80\uf8f0-\uf8f3]")


class ByteRange(NamedTuple):
    """Whole lines of an uncompressed file: their bytes, the first one's number, their encoding."""

    start: int
    end: int
    line: int
    encoding: str


def read_lines(
    path: Source,
    encoding: str | None = None,
    *,
    within: ByteRange | None = None,
    mark_bad_bytes: bool = False,
) -> Iterator[tuple[int, str]]:
    """Yield each line, without its LF, CRLF or CR, with its number from 1.

    `path` may be `-` or compressed. The encoding is detected unless it is given; a byte-order
    mark overrides both. Decomposed kana are composed. With `mark_bad_bytes`, a bad byte becomes
    a lone surrogate, for a caller that refuses just the record that holds it. Raises `InputError`
    for a bad byte, or a line past `limits.LENGTH`.
    """
    decoder = _Decoder(path, encoding, mark_bad_bytes)
    pieces = decoder.read_range(within) if within else decoder
    return split_lines(pieces, source_name(path), within.line if within else 1)


def read_runs(
    path: Source,
    encoding: str | None = None,
    *,
    mark_bad_bytes: bool = False,
    declared: str | None = None,
) -> Iterator[str]:
    """Yield the text that `read_lines` reads in runs of whole lines, each ended by LF.

    `declared` is the encoding that the document names, as XML does. It is believed if the bytes
    are not UTF-8 and fit it. The last line may lack its LF.
    """
    return _whole_lines(_Decoder(path, encoding, mark_bad_bytes, declared), source_name(path))


def read_pieces(
    path: Source, encoding: str | None = None, *, mark_bad_bytes: bool = False
) -> Iterator[str]:
    """Yield the text of a source in pieces of bounded size, however long its lines are."""
    return iter(_Decoder(path, encoding, mark_bad_bytes))


def split_lines(pieces: Iterable[str], name: str, first: int = 1) -> Iterator[tuple[int, str]]:
    """Number the lines in the `pieces` of the source called `name`, from `first`."""
    return numbered_lines(_whole_lines(pieces, name, first), first)


def numbered_lines(runs: Iterable[str], first: int = 1) -> Iterator[tuple[int, str]]:
    """Number the lines in runs of whole lines, from `first`."""
    parts = (run.split("\n") for run in runs)
    return enumerate(chain.from_iterable(each if each[-1] else each[:-1] for each in parts), first)


def settled_encoding(path: Source, encoding: str | None = None) -> str | None:
    """The encoding that `read_lines` takes for a whole file; None if later text may overturn it."""
    decoder = _Decoder(path, encoding, mark_bad_bytes=True)
    for _ in decoder:
        if decoder.encoding:
            break
    return None if decoder.in_doubt else decoder.encoding


def read_text(path: Source, encoding: str | None = None) -> str:
    """The whole text of a source, read as by `read_lines`, with LF for every line end."""
    return whole_text(read_runs(path, encoding), source_name(path))


def whole_text(runs: Iterable[str], name: str) -> str:
    """Join the runs of the source called `name`. Raises `LimitError` if it is too long to hold."""
    held, room = [], limits.LENGTH.value
    for run in runs:
        held.append(run)
        room -= len(run)
        if room < 0:
            raise limits.LENGTH.error("this file", name)
    return "".join(held)


def check_is_text(path: Source, encoding: str | None = None) -> None:
    """Raise `NotTextError` if the start of a file shows that it is not text."""
    with closing(read_blocks(path)) as blocks:
        _opening_encoding(next(blocks, b""), path, encoding)


def has_voicing_marks(text: str) -> bool:
    """Tell whether `compose_kana` may have anything to do."""
    return "\u3099" in text or "\u309a" in text


def compose_kana(text: str) -> str:
    """Join kana and their voicing marks. Full NFC would also rewrite some kanji of names."""
    if not has_voicing_marks(text):
        return text
    return _DECOMPOSED_KANA.sub(lambda pair: unicodedata.normalize("NFC", pair[0]), text)


def with_lf(text: str) -> str:
    """Turn CRLF and CR into LF."""
    return text.replace("\r\n", "\n").replace("\r", "\n") if "\r" in text else text


def _whole_lines(pieces: Iterable[str], name: str, line: int = 1) -> Iterator[str]:
    """Yield runs of whole lines; only the last can lack its line end."""
    unfinished: list[str] = []
    length, limit = 0, limits.LENGTH.value  # `length` is that of the unfinished line.
    for text in pieces:
        if length + len(text) > limit:
            for number, part in enumerate(text.split("\n"), line):
                if len(part) + length * (number == line) > limit:
                    raise limits.LENGTH.error("this line", name, number)
        end = text.rfind("\n") + 1
        if end:
            yield _tidy("".join(unfinished) + text[:end])
            unfinished.clear()
            length, line = 0, line + text.count("\n")
        unfinished.append(text[end:])
        length += len(text) - end
    if last := _tidy("".join(unfinished)).removesuffix("\x1a"):  # MS-DOS's end-of-file mark
        yield last


def _tidy(lines: str) -> str:
    if "\ufeff" in lines:  # Files joined with cat have a byte-order mark at each seam.
        lines = lines.lstrip("\ufeff").replace("\n\ufeff", "\n")
    return compose_kana(lines)


def _opening_encoding(head: bytes, path: Source, given: str | None) -> str | None:
    """The encoding as far as the user or the first bytes settle it."""
    refuse_foreign_format(head, path)
    if marked := charsets.marked_encoding(head):
        return marked
    if given is not None and (codec := charsets.codec_for(given)).startswith(("utf-16", "utf-32")):
        if codec.endswith(("le", "be")):
            return codec
        big_endian = charsets.wide_encoding(head) == f"{codec}-be"
        return f"{codec}-be" if big_endian else f"{codec}-le"
    wide = charsets.wide_encoding(head) if given is None or b"\0" in head else None
    if wide is None and charsets.is_binary(head):
        message = "this is a binary file, not text: it holds NUL or other control bytes."
        raise NotTextError(message, source_name(path))
    return wide or given


def _unless_utf8(blocks: Iterator[bytes], error: InputError) -> Iterator[bytes]:
    """Pass blocks on, unless one shows that the bytes behind a guess were only damaged UTF-8."""
    for block in blocks:
        if charsets.is_clean_utf8(block):
            raise error
        yield block


class _Decoder:
    """Iterates over the text of a source in pieces, with LF line ends, keeping its place."""

    def __init__(
        self,
        path: Source,
        encoding: str | None,
        mark_bad_bytes: bool = False,
        declared: str | None = None,
    ) -> None:
        self.encoding: str | None = None
        self.in_doubt = False
        self._errors = "surrogateescape" if mark_bad_bytes else "strict"
        self._declared = declared
        self._path = path
        self._given = encoding
        self._offset = 0
        self._line = 1
        self._after_cr = False

    def __iter__(self) -> Iterator[str]:
        with closing(read_blocks(self._path)) as blocks:
            block = next(blocks, b"")
            encoding = _opening_encoding(block, self._path, self._given)
            if encoding not in (None, self._given) and not charsets.marked_encoding(block):
                note(self._path, f"read as {encoding}, which has no byte-order mark here.")
            if encoding is None:
                # The choice waits for the first block on which encodings differ.
                while block and charsets.is_plain_ascii(block):
                    yield self._advance(block.decode("ascii"), len(block))
                    block = next(blocks, b"")
                encoding = "utf-8" if charsets.starts_as_utf8(block) else None
            if encoding is None:
                yield from self._guess_and_decode(block + next(blocks, b""), blocks)
            else:
                yield from self._decode(chain([block], blocks), encoding)

    def read_range(self, within: ByteRange) -> Iterator[str]:
        self._offset, self._line = within.start, within.line
        starts = range(within.start, within.end, BLOCK_SIZE)
        blocks = (read_between(self._path, at, min(at + BLOCK_SIZE, within.end)) for at in starts)
        return self._decode(blocks, within.encoding)

    def _guess_and_decode(self, sample: bytes, rest: Iterator[bytes]) -> Iterator[str]:
        declared = charsets.fitting(sample, self._declared) if self._declared else None
        encodings = [declared] if declared else charsets.likely_encodings(sample)
        if len(encodings) != 1:
            guesses = f"could be {' or '.join(encodings)}" if encodings else "cannot be told"
            raise self._not_utf8(sample, f"the encoding {guesses}")
        if encodings != ["utf-8"] and not declared:
            remedy = "If it is wrong, save the file as UTF-8, or give `encoding=...` for a corpus."
            note(self._path, f"read as {encodings[0]}, a guess. {remedy}")
            if 0 < charsets.non_ascii_size(sample) <= _FEW_BYTES:
                self.in_doubt = True
                rest = _unless_utf8(rest, self._not_utf8(sample, "later text is"))
        yield from self._decode(chain([sample], rest), encodings[0])

    def _decode(self, blocks: Iterable[bytes], encoding: str) -> Iterator[str]:
        self.encoding = encoding
        codec = charsets.codec_for(encoding)
        decoder = codecs.getincrementaldecoder(codec)(self._errors)
        for block in chain(filter(None, blocks), [b""]):
            state = decoder.getstate()
            data = state[0] + block
            try:
                text = decoder.decode(block, final=not block)
                if codec == "cp932" and self._errors != "strict":
                    text = _CP932_UNASSIGNED.sub("\udc80", text)
                elif codec == "cp932" and (stray := _CP932_UNASSIGNED.search(text)):
                    start = len(text[: stray.start()].encode(codec))
                    raise UnicodeDecodeError(codec, data, start, start + 1, "unassigned")
            except UnicodeDecodeError as error:
                decoder.setstate((b"", state[1]))
                self._offset -= len(state[0])
                before = decoder.decode(data[: error.start])
                problem = (
                    f"is not valid {encoding}. Mend the file, or name the right `encoding=...`."
                )
                raise self._error(data, error.start, before, problem) from None
            yield self._advance(text, len(block))

    def _advance(self, text: str, size: int) -> str:
        """Move past `size` bytes that gave `text`, and return it with LF line ends."""
        if text:
            split_crlf = self._after_cr and text[0] == "\n"
            self._after_cr = text[-1] == "\r"
            text = with_lf(text[1:] if split_crlf else text)
        self._offset += size
        self._line += text.count("\n")
        return text

    def _not_utf8(self, data: bytes, finding: str) -> InputError:
        before = re.split("[\udc80-\udcff]", data.decode(errors="surrogateescape"), maxsplit=1)[0]
        problem = f"is not valid utf-8, and {finding}. Save it as UTF-8, or give `encoding=...`."
        return self._error(data, len(before.encode()), before, problem)

    def _error(self, data: bytes, start: int, before: str, problem: str) -> InputError:
        """An error at `data[start]`, where the unread bytes up to there spell `before`."""
        breaks = with_lf(before).count("\n") - (self._after_cr and before.startswith("\n"))
        message = f"byte 0x{data[start]:02X} at offset {self._offset + start} {problem}"
        return InputError(message, source_name(self._path), self._line + breaks)
