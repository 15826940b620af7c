"""Which encoding some bytes are in."""

import codecs
import re
from itertools import islice
from operator import itemgetter

from ...errors import SettingError
from . import plausibility

# UTF-32 comes first, because its little-endian mark starts with that of UTF-16.
_WIDE = ("utf-32-le", "utf-32-be", "utf-16-le", "utf-16-be")

# Files that go by the name on the left routinely hold the extra characters of the one on the right.
_SUPERSETS = {
    "shift_jis": "cp932",
    "euc_jp": "euc_jis_2004",
    "iso2022_jp": "iso2022_jp_ext",
    "gb2312": "gb18030",
    "gbk": "gb18030",
    "big5": "cp950",
    "euc_kr": "cp949",
    "tis-620": "cp874",
    "utf-8-sig": "utf-8",
}
_ALIASES = {
    "windows-31j": "cp932",
    "x-sjis": "cp932",
    "cp51932": "euc-jp",
    "windows-874": "cp874",
    "utf-8-bom": "utf-8",
}
# Browsers read these as the Windows code pages that extend them, and authors rely on that.
_DECLARED_FOR = {"ascii": "cp1252", "iso8859-1": "cp1252", "iso8859-9": "cp1254"}

_CENTRAL = plausibility.latin("pl cs sk sl hu ro")
_CYRILLIC = plausibility.alphabet("ru uk bg")
_GREEK = plausibility.alphabet("el")
# Each code page with its language, and a handicap in nats for being less often met. It decides
# only when there are few characters to go by.
_CODE_PAGES = {
    "cp932": (plausibility.japanese, 0.0),
    "euc-jp": (plausibility.japanese, 0.0),
    "cp1252": (plausibility.western, 0.0),
    "gb18030": (plausibility.simplified_chinese, 1.0),
    "big5": (plausibility.traditional_chinese, 1.0),
    "euc-kr": (plausibility.korean, 2.0),
    "tis-620": (plausibility.thai, 2.0),
    "cp1250": (_CENTRAL, 4.0),
    "iso-8859-2": (_CENTRAL, 4.0),
    "cp1254": (plausibility.latin("tr"), 4.0),
    "cp1257": (plausibility.latin("lt lv"), 6.0),
    "iso-8859-15": (plausibility.western, 6.0),
    "mac-roman": (plausibility.western, 6.0),
    "cp1251": (_CYRILLIC, 5.0),
    "koi8-u": (_CYRILLIC, 7.0),
    "cp866": (_CYRILLIC, 7.0),
    "cp1253": (_GREEK, 7.0),
    "iso-8859-7": (_GREEK, 7.0),
    "cp1255": (plausibility.alphabet("he"), 7.0),
    "cp1256": (plausibility.alphabet("ar"), 7.0),
}
_MARGIN = 3.0  # The best reading must be e³, or 20, times as likely as the next.
_NOISE = 5.6  # Nats a byte of random data; a reading that costs more is no language.
_FLUENT = 3.7  # Nats a byte of everyday Japanese or Chinese, at most.
_SAMPLE_SIZE = 4096
_SURE_OF_UTF8 = 64  # Bytes that continue a character. Code pages fit the pattern for a few.
_SCREENED = 200  # Bytes.
_HOPELESS = 100.0  # Nats behind the best on those bytes, or half a nat for each.

_ISO_2022_JP = re.compile(rb"\x1b(?:\$[B@]|\$\(D|\(I)")
_WORD = re.compile(rb"\S+\s?")
_CONTROL = re.compile("[\0-\x08\x0e-\x19\x1c-\x1f]")
_DAMAGE = re.compile("\ufffd+(?:.?\ufffd+)?", re.DOTALL)


def codec_for(encoding: str) -> str:
    """The Python codec that reads files said to be in `encoding`."""
    try:
        name = codecs.lookup(_ALIASES.get(str(encoding).lower(), encoding)).name
        "a".encode(name)  # Refuses codecs that are not for text, such as base64.
    except (LookupError, TypeError, ValueError):
        raise SettingError(
            f"encoding is {encoding!r}, which is not known; try utf-8, utf-16, iso-2022-jp, "
            f"{', '.join(list(_CODE_PAGES)[:8])} or cp1251."
        ) from None
    return _SUPERSETS.get(name, name)


def marked_encoding(head: bytes) -> str | None:
    """The encoding that a byte-order mark declares."""
    return next((e for e in ("utf-8", *_WIDE) if head.startswith("\ufeff".encode(e))), None)


def wide_encoding(head: bytes) -> str | None:
    """UTF-16 or UTF-32 with its byte order, if unmarked bytes read as text that way."""
    head = head[:_SAMPLE_SIZE]
    has_zero = b"\0" in head
    # With no zero byte, wide text can only be a single line with no ASCII in it.
    if not has_zero and (len(head) < 6 or _is_clean(_decode(head, "utf-8"))):
        return None
    costs = {}
    for encoding in _WIDE:
        text = _decode(head, encoding)
        if text and _is_clean(text):
            cost = plausibility.any_language(text)
            spaced = 20 * (text.count(" ") + text.count("\n")) >= len(text)
            if spaced or cost / len(text) < (10.0 if has_zero else 8.0):
                costs[encoding] = cost
    return min(costs, key=costs.__getitem__, default=None)


def is_binary(head: bytes) -> bool:
    """Whether control codes are too common for text in an encoding that extends ASCII."""
    sample = head[:_SAMPLE_SIZE].decode("latin-1")
    controls = len(_CONTROL.findall(sample))
    return 50 * controls > len(sample) and ("\0" in sample or controls > 4)


def is_plain_ascii(block: bytes) -> bool:
    """Whether a block reads the same in every encoding that extends ASCII."""
    return block.isascii() and not (b"\x1b" in block and _ISO_2022_JP.search(block))


def is_clean_utf8(block: bytes) -> bool:
    """Whether a block has characters beyond ASCII, all of them in UTF-8."""
    return not block.isascii() and "\ufffd" not in _decode(block, "utf-8")


def starts_as_utf8(block: bytes) -> bool:
    """Whether the start of a block has more characters of UTF-8 than any code page mimics."""
    start = block[:_SAMPLE_SIZE]
    text = _decode(start, "utf-8")
    return len(start) - len(text) >= _SURE_OF_UTF8 and "\ufffd" not in text


def likely_encodings(data: bytes) -> list[str]:
    """The encodings that could have given `data`, best first: one if it is clear, maybe none.

    Damaged text keeps its own encoding, so that decoding it reports the damage.
    """
    if data.isascii():
        return ["iso-2022-jp" if data else "utf-8"]
    intact, damage = _as_utf8(data)
    if len(intact) >= 4 * damage:  # Other encodings fit UTF-8's pattern only now and then.
        return ["utf-8"]
    familiar = sum(map(plausibility.is_familiar, intact[:_SAMPLE_SIZE]))
    if familiar >= damage and 2 * familiar >= len(intact):
        # Short text can be either, so a code page must read very well to be believed.
        return _code_pages(data, _FLUENT) or ["utf-8"]
    encodings = _code_pages(data, _NOISE)
    if len(encodings) == 1 and encodings != ["cp1252"] and non_ascii_size(data) <= 2:
        # One uncommon ideograph could just as well be one damaged character of UTF-8.
        return [each for each in _code_pages(data, _FLUENT) if each in encodings]
    return encodings


def fitting(data: bytes, declared: str) -> str | None:
    """The codec for the encoding that a document declares, unless its `data` speak against it."""
    try:
        codec = codec_for(declared)
        codec = _DECLARED_FOR.get(codec, codec)
        fits = "<a>".encode(codec) == b"<a>" and "\ufffd" not in _decode(data, codec)
    except (SettingError, UnicodeError):
        return None
    return codec if fits and not is_clean_utf8(data) and not data.isascii() else None


def non_ascii_size(data: bytes) -> int:
    """The number of bytes beyond ASCII, which are all the evidence that a guess has."""
    return len(data) - len(data.decode("ascii", "ignore"))


def _code_pages(data: bytes, ceiling: float) -> list[str]:
    """The best readings among those that cost less than `ceiling` for each non-ASCII byte."""
    # ASCII words say nothing about the code page, and a repeated word says nothing new.
    words = (word[0] for word in _WORD.finditer(data) if not word[0].isascii())
    sample = b"".join(dict.fromkeys(islice(words, _SAMPLE_SIZE)))[:_SAMPLE_SIZE]
    readings: dict[str, tuple[float, str]] = {}
    for encoding in _contenders(sample):
        model, handicap = _CODE_PAGES[encoding]
        text = _decode(sample, encoding)
        most = ceiling * (len(sample) - len(text.encode("ascii", "ignore")))
        if plausibility.RARE * text.count("\ufffd") < most:
            cost = model(text)
            if cost - plausibility.ascii_cost(text) < most:
                reading = (cost + handicap, encoding)
                readings[text] = min(readings.get(text, reading), reading, key=itemgetter(0))
    ranked = sorted(readings.values())
    return [encoding for cost, encoding in ranked if cost < ranked[0][0] + _MARGIN]


def _contenders(sample: bytes) -> list[str]:
    """The code pages that the start of a long sample does not rule out, which saves most time."""
    if len(sample) <= 2 * _SCREENED:
        return list(_CODE_PAGES)
    start = sample[:_SCREENED]
    costs = {name: model(_decode(start, name)) for name, (model, _) in _CODE_PAGES.items()}
    return [name for name, cost in costs.items() if cost < min(costs.values()) + _HOPELESS]


def _decode(data: bytes, encoding: str) -> str:
    """Decode a sample, which may have been cut inside a character unless it is short."""
    decoder = codecs.getincrementaldecoder(codec_for(encoding))("replace")
    return decoder.decode(data, final=len(data) < _SAMPLE_SIZE)


def _is_clean(text: str) -> bool:
    return "\ufffd" not in text and not _CONTROL.search(text)


def _as_utf8(data: bytes) -> tuple[str, int]:
    """The non-ASCII characters that are valid as UTF-8, and the number of places that are not."""
    text = _decode(data.replace("\ufffd".encode(), b"?"), "utf-8")
    damage = len(_DAMAGE.findall(text)) if "\ufffd" in text else 0
    return re.sub("[\0-\x7f\ufffd]+", "", text) if damage else "", damage
