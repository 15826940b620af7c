"""What the status column of a glossary says of a term, in the words that people write there."""

import re
import unicodedata
from collections.abc import Iterable, Mapping
from enum import Enum

STATUS_COLUMNS = (
    *("status", "term status", "usage status", "state", "decision", "statut"),
    *("状態", "ステータス", "判定", "採否", "状态", "狀態"),
)
FORBIDDEN_COLUMNS = (
    *(
        "forbidden",
        "forbidden terms",
        "forbidden translations",
        "do not use",
        "avoid",
        "deprecated",
    ),
    *("禁止語", "禁止", "使用禁止", "非推奨", "禁用词", "禁用詞"),
)


class Status(Enum):
    """A rejected row is no term, so nothing is asked of it. A forbidden one must not be used."""

    NONE = ""
    PREFERRED = "preferred"
    ADMITTED = "admitted"
    FORBIDDEN = "forbidden"
    REJECTED = "rejected"


_WORDS = {
    Status.PREFERRED: "preferred approved accepted ok yes keep standard ○ 〇 ◎ ✓ "
    "承認 承認済 承認済み 採用 確定 推奨 批准 已批准 首选 首選 approuvé validé préféré",
    Status.ADMITTED: "admitted allowed permitted nonpreferred notpreferred 許容 允许 允許 admis",
    Status.FORBIDDEN: "forbidden deprecated superseded obsolete banned prohibited avoid donotuse "
    "notrecommended 禁止 使用禁止 非推奨 禁用 弃用 棄用 interdit déconseillé",
    Status.REJECTED: "rejected reject no ignore ignored notaterm × ✕ ✗ "
    "却下 不採用 除外 不要 拒绝 已拒绝 拒絕 rejeté refusé",
}
_STATUSES = {word: status for status, words in _WORDS.items() for word in words.split()}
_FILLING = re.compile(r"term-admn-sts$|[\s_.-]")  # TBX writes `deprecatedTerm-admn-sts`.


def status_named(cell: str) -> Status:
    """Return the status that a cell names. A word such as "draft" names none.

    Examples:
        >>> status_named("Do not use"), status_named("却下")
        (<Status.FORBIDDEN: 'forbidden'>, <Status.REJECTED: 'rejected'>)
    """
    word = _FILLING.sub("", unicodedata.normalize("NFKC", cell).strip().lower())
    return _STATUSES.get(word, Status.NONE)


def status_of(columns: Mapping[str, str]) -> Status:
    """Return the status of a row, given the user's own columns."""
    return status_named(cell_called(columns, STATUS_COLUMNS))


def is_rejected(columns: Mapping[str, str]) -> bool:
    """Tell whether the user has marked a row as no term."""
    return status_of(columns) is Status.REJECTED


def forms_in(cell: str) -> list[str]:
    """Return the forms in a cell, which bars, semicolons or line breaks part.

    Examples:
        >>> forms_in("弁 | バルブ；栓")
        ['弁', 'バルブ', '栓']
    """
    return [form for each in re.split("[|｜;；、\n]", cell) if (form := each.strip()).strip("-—?")]


def cell_called(columns: Mapping[str, str], names: Iterable[str]) -> str:
    """Return the first filled cell whose column has one of `names`, in any case; or ""."""
    cells = {name.strip().lower().replace("_", " "): cell for name, cell in columns.items()}
    return next(filter(None, (cells.get(name, "").strip() for name in names)), "")
