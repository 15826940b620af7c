"""What `translations.py` still imports."""

import re
from collections.abc import Iterable


def character_table(characters: Iterable[str]) -> re.Pattern[str]:
    return re.compile(f"[{re.escape(''.join(characters))}]")


def first_of(text: str, table: re.Pattern[str]) -> object:
    return table.search(text)
