"""How much of one thing is read before it is refused.

The limits keep a damaged or hostile file from using up memory. Each is raised by setting its
environment variable, which reaches the command line, Python programs and local workers alike.
"""

import os
import re
from typing import NamedTuple

from ..errors import InputError, SettingError

_AMOUNT = re.compile(r"(\d{1,15})([KMGT]?)B?")


class LimitError(InputError):
    """Something in a file is over a limit. The message names the variable that raises it."""


class Limit(NamedTuple):
    """A limit: the environment variable that sets it, its default, and what it counts.

    Examples:
        >>> NESTING.value
        100
    """

    variable: str
    default: int
    unit: str

    @property
    def value(self) -> int:
        """The limit in force. Raises `SettingError` if the variable is no amount such as `5G`."""
        given = os.environ.get(self.variable, "").strip()
        if not given:
            return self.default
        amount = _AMOUNT.fullmatch(re.sub("[,_ ]", "", given).upper())
        if amount is None or not int(amount[1]):
            raise SettingError(f"{self.variable} is {given!r}; give an amount such as 500 or 2G.")
        return int(amount[1]) * 1000 ** " KMGT".index(amount[2] or " ")

    def error(self, subject: str, path: str | None = None, line: int | None = None) -> LimitError:
        """Return the error that says that `subject`, such as "this line", is over the limit."""
        message = (
            f"{subject} is over the limit of {self.value:,} {self.unit}. "
            f"If the file is sound, raise the limit with the environment variable {self.variable}."
        )
        return LimitError(message, path, line)


# Above text8, a well-known corpus that is one line of 100 million characters. So much text takes
# at most 512 MB, which leaves room to refuse it in a process that may have 2 GB.
LENGTH = Limit("JNGRAM_MAX_LENGTH", 128_000_000, "characters")
# Metadata is seldom ten deep. Python's own recursion gives out at a few hundred levels.
NESTING = Limit("JNGRAM_MAX_NESTING", 100, "levels of nesting")
# Text that happens to read as rows of the table around it does so for a few lines.
CELL_ROWS = Limit("JNGRAM_MAX_CELL_ROWS", 1000, "lines that read as rows")
# For a file that is parsed in memory, such as a Word file or a member of an archive.
UNPACKED = Limit("JNGRAM_MAX_UNPACKED", 500_000_000, "bytes when unpacked")
# A Word file in a zip archive in a tar archive is two archives deep.
ARCHIVE_DEPTH = Limit("JNGRAM_MAX_ARCHIVE_DEPTH", 4, "archives inside one another")
