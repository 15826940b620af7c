"""A line of a dictionary file, and an index of such lines by form."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace

_ESCAPES = {"\\c": ",", "\\s": "'s"}
_ABSENT = "*"


@dataclass(frozen=True)
class Entry:
    """A code, its forms column by column ("" where there is none), and their lemma."""

    code: str
    forms: tuple[str, ...]
    lemma: str

    @classmethod
    def single(cls, tag: str, form: str, lemma: str) -> "Entry":
        """The entry that gives `form` the tag `tag` and says nothing else."""
        return cls(tag[:2], ("",) * (int(tag[2:]) - 1) + (form,), lemma)

    @classmethod
    def parse(cls, line: str) -> "Entry":
        """Read a line as `format` writes it."""
        code, *fields = (_ESCAPES.get(field, field) for field in line.split(","))
        lemma = fields.pop()[1:] if fields[-1].startswith("=") else fields[0]
        return cls(code, tuple("" if field == _ABSENT else field for field in fields), lemma)

    def format(self) -> str:
        """The line in the paper's format."""
        last = max(column for column, form in enumerate(self.forms) if form)
        fields = [form.replace(",", "\\c") or _ABSENT for form in self.forms[: last + 1]]
        if self.lemma != self.forms[0]:
            fields.append(f"={self.lemma}")
        return ",".join([self.code, *fields])

    def tagged_forms(self) -> Iterator[tuple[str, str]]:
        """Each (tag, form) of the entry."""
        return ((f"{self.code}{n}", form) for n, form in enumerate(self.forms, 1) if form)

    def without(self, unwanted: Iterable[str]) -> "Entry":
        """The entry with the columns of the `unwanted` forms left empty."""
        dropped = set(unwanted)
        return replace(self, forms=tuple("" if form in dropped else form for form in self.forms))


class FormIndex:
    """The (tag, lemma) pairs that entries give each form, in the order of the entries."""

    def __init__(self, entries: Iterable[Entry]) -> None:
        self._by_form: dict[str, list[tuple[str, str]]] = defaultdict(list)
        for entry in entries:
            self.add(entry)

    def __contains__(self, form: str) -> bool:
        return form in self._by_form

    def add(self, entry: Entry) -> None:
        """Put `entry` after all others."""
        for tag, form in entry.tagged_forms():
            self._by_form[form].append((tag, entry.lemma))

    def look_up(self, form: str) -> list[tuple[str, str]]:
        """The pairs of the exact form, then those of the lower-cased one, as the tagger does."""
        found = self._by_form.get(form, []) + self._by_form.get(form.lower(), [])
        return list(dict.fromkeys(found))
