"""The dictionary: `code,base form,other forms…`, one entry a line.

Loading only checks each line and notes which forms it holds. A line is taken apart when a text
first uses one of them.
"""

from bisect import bisect_left
from collections.abc import Iterable
from itertools import filterfalse

from .forms import normalise, spellings
from .sources import Line, Source
from .tagset import TagSet

_NO_FORM = ("", "*", "**")
_BLANKS = [char for char in map(chr, range(0x3001)) if char.isspace() and char not in " \n"]

Sense = tuple[int, str, str]
"""What one column of one line says of a form: its rank (lower is likelier), tag and lemma."""


class Dictionary:
    """Entries from several files, in order of preference."""

    def __init__(self, sources: Iterable[Source], tagset: TagSet) -> None:
        self._entries: list[str] = []
        self._ranks: dict[str, tuple[int, ...]] = {}
        self.extra_entries = 0
        for source in sources:
            self._add(source, tagset)
            if source.extra:
                self.extra_entries = len(self._entries)
        for form in _NO_FORM:
            self._ranks.pop(form, None)
        # These are the forms that a tokenizer may have cut apart.
        self._phrases = sorted(map(str.lower, filterfalse(str.isalnum, self._ranks)))

    def __contains__(self, form: str) -> bool:
        return form in self._ranks

    def first_rank(self, form: str) -> int:
        """Return how many entries stand before the first with this form; 0 if none has it."""
        return self._ranks.get(form, (0,))[0]

    def senses(self, form: str) -> list[Sense]:
        """Return what the dictionary says of exactly this form, likeliest first."""
        found = []
        for rank in dict.fromkeys(self._ranks.get(form, ())):
            code, *forms = self._entries[rank].split(",")
            lemma = forms.pop()[1:] if _names_lemma(forms) else forms[0]
            if lemma in _NO_FORM:
                lemma = form
            if "\\" in lemma:
                lemma = "be" if lemma == "\\b" else spellings(lemma)[0]
            for column, listed in enumerate(forms, 1):
                if form == listed or ("\\" in listed and form in spellings(listed)):
                    found.append((rank, f"{code}{column}", lemma))
        return found

    def next_phrase(self, start: str) -> str:
        """Return the first lower-cased form with a space or mark that has this start, or ""."""
        at = bisect_left(self._phrases, start)
        found = at < len(self._phrases) and self._phrases[at].startswith(start)
        return self._phrases[at] if found else ""

    def completions(self, start: str) -> list[str]:
        """Return what follows `start` in each lower-cased form with a space or mark."""
        low, high = (bisect_left(self._phrases, start + last) for last in ("", "\U0010ffff"))
        return [phrase[len(start) :] for phrase in self._phrases[low:high]]

    def _add(self, source: Source, tagset: TagSet) -> None:
        entries, ranks = self._entries, self._ranks
        for number, line in enumerate(_tidy(source.text).split("\n"), 1):
            if not line or line[0] == "'":
                continue
            code, *forms = line.split(",")
            if "=" in line and _names_lemma(forms):
                forms.pop()
            if not 0 < len(forms) <= tagset.columns.get(code, 0):
                raise Line(source.path, number, line).error(_fault(code, forms, tagset))
            if "\\" in line:
                forms = [spelling for form in forms for spelling in spellings(form)]
            rank = (len(entries),)
            entries.append(line)
            for form in forms:
                ranks[form] = ranks.get(form, ()) + rank


def _tidy(text: str) -> str:
    """Drop the blanks around fields, and the empty cells that spreadsheets add to a line."""
    text = normalise(text) + "\n"
    for blank in _BLANKS:  # A regular expression would take a third of the time of loading.
        text = text.replace(blank, " ")
    while "  " in text:
        text = text.replace("  ", " ")
    text = text.lstrip(" ")
    for untidy in (", ", " ,", "\n ", " \n"):
        text = text.replace(untidy, untidy.strip(" "))
    while ",\n" in text:
        text = text.replace(",\n", "\n")
    return text


def _names_lemma(forms: list[str]) -> bool:
    return len(forms) > 1 and len(forms[-1]) > 1 and forms[-1][0] == "="


def _fault(code: str, forms: list[str], tagset: TagSet) -> str:
    if code not in tagset.columns:
        return tagset.unknown_code(code)
    if not forms:
        return f"{code!r} has no word. Write {code},WORD; a comma is written ¥c."
    width = tagset.columns[code]
    return (
        f"{forms[width]!r} is form {width + 1}, but {code!r} takes at most {width}. "
        "Put further spellings on a line of their own."
    )
