"""Which column holds what: as the user says, as the header says, or as its cells show."""

import re
from collections.abc import Callable, Mapping, Sequence

from ...errors import InputError, SettingError, check_choice
from ...tables.numerals import decimal_marks, readings
from ...tables.records import fold
from .entry import Columns
from .headers import LABELS, ROLES, is_known, language_of, roles_by_name
from .level_names import is_level
from .table import Request, Table
from .tags import is_tag

_SAMPLE = slice(200)
_MAY_BE_FIGURES = ("words", "terms", "vocabulary")
_NAME = re.compile(r"(?!(?:nan|n/?a|inf|null|none)$)[^\W\d]\D*", re.IGNORECASE)
_KANA = re.compile("[ぁ-ゖァ-ヺー・ 　]+")
_CODE = re.compile(r"([A-Za-z]{1,5}[-_]?)\d+")
_LATIN = "A-Za-zÀ-ÖØ-öø-ɏＡ-Ｚａ-ｚ"
_HAN = "\u3400-\u9fff\U00020000-\U0003ffff"
_LETTERS = {
    "en": _LATIN,
    "ja": f"ぁ-ヺｦ-ﾟ{_HAN}",
    "zh": _HAN,
    "th": "\u0e00-\u0e7f",
    "ko": "가-힣",
    "unspaced": f"ぁ-ヺｦ-ﾟ{_HAN}\u0e00-\u0eff\u1000-\u109f\u1780-\u17ff",
}


def letters_of(lang: str | None) -> re.Pattern[str] | None:
    """Return the pattern of a letter of this language, if its script is known here."""
    return re.compile(f"[{_LETTERS[lang]}]") if lang in _LETTERS else None


def parse_columns(given: Mapping[str, str | int] | str | None) -> dict[str, str | int]:
    """Return the header, or the number from 1, of each role in `"word=品名,count=3"` or a mapping.

    Raises:
        SettingError: A role is unknown, or a column is missing.
    """
    if isinstance(given, str):
        parts = re.split(r",(?=\s*\w+=)", given if "=" in given else f"word={given}")
        given = {role.strip(): name for role, _, name in (part.partition("=") for part in parts)}
    columns: dict[str, str | int] = {}
    for said, column in (given or {}).items():
        role = "word" if said in ("term", "unit", "text", "sentence") else said
        name = str(column).strip()
        check_choice("A role in `columns=...`", role, ROLES)
        if name in ("", "0"):
            raise SettingError(f"columns is {given!r}; give {role} a header, or a number from 1.")
        columns[role] = int(name) if name.isascii() and name.isdigit() else name
    return columns


def find_columns(table: Table, request: Request) -> Columns:
    """Work out what each column is. A first row that proves to be a header is moved there.

    Raises:
        InputError: No column holds words, or one that was named is missing.
    """
    kind = request.kind
    if not table.header and _starts_with_header(table, request):
        table.header_line, table.header = table.rows.pop(0)
        table.notes.append(f"took line {table.header_line} for a header, not an entry.")
    named = {role: position_of(column, table) for role, column in request.columns.items()}
    by_name = roles_by_name(table.header, kind)
    roles = {role: at for role, at in by_name.items() if at not in named.values()} | named
    languages = {at: lang for at, name in enumerate(table.header) if (lang := language_of(name))}
    if not table.is_fixed and table.rows:
        shapes = {at: _shape(table, at, kind.is_for_learners) for at in range(table.width)}
        count = None if "count" in named else roles.get("count")
        if count is not None and shapes[count] == "text" and fold(table.header[count]) != "count":
            del roles["count"]  # A frequency may be "high".
        if "word" not in named:
            _choose_words(table, request, roles, shapes, languages)
        _add_by_shape(table, request, roles, shapes, languages)
    numeric = [roles[role] for role in ("count", "score") if role in roles]
    marks = decimal_marks(cell for at in numeric for cell in table.column(at))
    header = [name.strip() for name in table.header]
    delimiter, line = table.delimiter, table.header_line
    return Columns(table.place, table.title, header, roles, languages, marks, delimiter, line)


def position_of(column: str | int, table: Table) -> int:
    """Return the place of the column with this header, or this number from 1."""
    names = [fold(name) for name in table.header]
    if fold(str(column)) in names:
        return names.index(fold(str(column)))
    if isinstance(column, int) and column <= table.width:
        return column - 1
    has = ", ".join(filter(None, table.header)) or f"no header, and {table.width} columns"
    raise InputError(f"`columns=...` names {column!r}, but this table has: {has}.", table.place)


def _most(test: Callable[[str], object], cells: Sequence[str]) -> bool:
    return 2 * sum(1 for cell in cells if test(cell)) > len(cells)


def _starts_with_header(table: Table, request: Request) -> bool:
    """A header in words of its own shows by a name above numbers, levels or parts of speech."""
    first = [cell.strip() for cell in table.rows[0][1]] if len(table.rows) > 1 else []
    tests: list[Callable[[str], object]] = [readings, is_tag]
    if request.kind.is_for_learners:
        tests.append(is_level)
    if len(first) < 2 or any(map(readings, first)):
        return False
    fewest = 1 if request.columns or any(map(is_known, first)) else 2
    for at, name in enumerate(first):
        below = table.column(at, slice(1, 200))
        differs = any(not test(name) and all(map(test, below)) for test in tests)
        if _NAME.fullmatch(name) and differs and len(below) >= fewest:
            return True
    return False


def _shape(table: Table, at: int, has_levels: bool) -> str:
    """Return what the cells of a column look like."""
    cells = table.column(at, _SAMPLE)
    if not cells:
        return "empty"
    if 2 * sum(1 for cell in cells if readings(cell)) >= len(cells):
        is_serial = cells == [str(n) for n in range(1, len(cells) + 1)] or cells[:2] == ["0", "1"]
        return "serial" if is_serial and at == 0 else "number"
    if table.width == 1:
        return "text"
    if {cell.lower() for cell in cells} <= {"true", "false"}:
        return "flag"
    if at == 0 and _are_codes(cells):
        return "code"
    if has_levels and _most(is_level, cells):
        return "level"
    return "tag" if (at or has_levels) and _most(is_tag, cells) else "text"


def _are_codes(cells: list[str]) -> bool:
    """Tell whether the cells number the rows, as `w1`, `w2` and `w3` do."""
    prefixes = {match and match[1] for match in map(_CODE.fullmatch, cells)}
    return len(prefixes) == 1 and None not in prefixes and len(set(cells)) == len(cells) > 2


def _choose_words(
    table: Table,
    request: Request,
    roles: dict[str, int],
    shapes: dict[int, str],
    languages: dict[int, str],
) -> None:
    """Set the column of words: the one so headed, unless another is in the language wanted."""
    for role in ("headword", "lemma"):
        if "word" not in roles and role in roles:
            roles["word"] = roles.pop(role)
    labels = [at for at, name in enumerate(table.header) if fold(name) in LABELS]
    free = [at for at in shapes if at not in roles.values() and at not in labels]
    texts = [at for at in free if shapes[at] == "text"]
    if not table.header and table.width == 1:  # A plain list may hold anything, even numbers.
        texts = [0]
    texts = texts or [at for at in free if shapes[at] in ("tag", "code", "level")][:1]
    candidates = [roles["word"]] if "word" in roles else []
    candidates += [at for at in texts if at in languages]
    if not candidates:
        candidates = sorted(texts, key=lambda at: _is_unlikely(table, at, shapes))
    # Under "words" or "vocabulary", numbers say how many there are.
    is_plural = "word" in roles and fold(table.header[roles["word"]]) in _MAY_BE_FIGURES
    if not candidates or (is_plural and shapes[candidates[0]] == "number"):
        message = (
            f"this table has no column of {request.kind.noun}s. "
            f'Head one `{request.kind.noun.split()[-1]}`, or name it with `columns="word=HEADER"`.'
        )
        raise InputError(message, table.place, table.header_line)
    if "translation" in roles:
        candidates.append(roles["translation"])
    chosen = _in_language(table, candidates, languages, request)
    if chosen != candidates[0]:
        roles["translation"] = candidates[0]
    roles["word"] = chosen


def _is_unlikely(table: Table, at: int, shapes: dict[int, str]) -> bool:
    """Topics repeat, and the dictionary of an input method starts with the reading."""
    cells = table.column(at, _SAMPLE)
    is_reading = "tag" in shapes.values() and all(map(_KANA.fullmatch, cells))
    return is_reading or 2 * len(set(cells)) <= len(cells)


def _in_language(
    table: Table, candidates: list[int], languages: dict[int, str], request: Request
) -> int:
    """Return the first candidate, unless none of its cells is in the language wanted."""
    for at in candidates:
        if request.lang and languages.get(at) == request.lang:
            return at
    letter = letters_of(request.lang or ("unspaced" if request.kind.is_for_tokenizer else None))
    if letter is None or any(map(letter.search, table.column(candidates[0], _SAMPLE))):
        return candidates[0]
    for at in candidates[1:]:
        cells = table.column(at, _SAMPLE)
        is_reading = not table.header and all(map(_KANA.fullmatch, cells))
        if _most(letter.search, cells) and not is_reading:
            return at
    return candidates[0]


def _add_by_shape(
    table: Table,
    request: Request,
    roles: dict[str, int],
    shapes: dict[int, str],
    languages: dict[int, str],
) -> None:
    """Give roles to the columns that no header explains."""
    kind, has_names = request.kind, any(map(is_known, table.header))
    known = [at for at, name in enumerate(table.header) if is_known(name)]
    free = {at: shape for at, shape in shapes.items() if at not in (*roles.values(), *known)}
    for at in languages:
        if at != roles["word"]:
            roles.setdefault("translation", at)
    for at, shape in free.items():
        cells = table.column(at, _SAMPLE)
        if shape == "tag" and "pos" not in roles:
            roles.setdefault("tag", at)
        elif shape == "level" and "rank" not in roles:
            roles.setdefault("level", at)
        elif shape != "text" or has_names:
            continue
        elif kind.is_for_learners:
            # Levels by any other name repeat, as forms and meanings do not.
            if len(cells) == len(table.rows[_SAMPLE]) >= 2 * len(set(cells)):
                roles.setdefault("level", at)
        elif all(map(_KANA.fullmatch, cells)) and _has_readings(table, roles, shapes):
            roles["reading"] = at  # Kuromoji has the word's parts first, and then its reading.
        elif "tag" not in shapes.values():
            roles.setdefault(kind.beside, at)
    # Under a header of another name, numbers may be anything.
    if not has_names or kind.needs_counts:
        numbers = [at for at, shape in free.items() if shape == "number"]
        if kind.is_for_learners and not numbers:
            numbers = [at for at, shape in free.items() if shape == "serial"]
        wanted = [role for role in kind.numbers if role not in roles]
        roles.update(zip(wanted, numbers, strict=False))


def _has_readings(table: Table, roles: dict[str, int], shapes: dict[int, str]) -> bool:
    """Beside English words, kana is rather a translation."""
    words = table.column(roles["word"], _SAMPLE)
    return "tag" in shapes.values() or not all(map(str.isascii, words))
