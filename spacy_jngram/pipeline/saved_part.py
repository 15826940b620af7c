"""A tokenizer or component that is saved as one bundle, and may start from a base."""

from abc import ABC, abstractmethod
from collections.abc import Iterable
from typing import ClassVar, TypeVar

from spacy.language import Language

from ..errors import SettingError
from ..segment.bases import base_meta
from ..storage.bundles import Bundle, PathArg, reporting_damage

_Part = TypeVar("_Part", bound="SavedPart")


class SavedPart(ABC):
    """spaCy's methods for saving and loading, given the way to and from a bundle."""

    kind: ClassVar[str]
    format: ClassVar[int]

    @property
    @abstractmethod
    def is_learned(self) -> bool:
        """Whether the part is ready for use."""

    @abstractmethod
    def _to_bundle(self) -> Bundle: ...

    @abstractmethod
    def _from_bundle(self, bundle: Bundle) -> None: ...

    def to_disk(self, path: PathArg, *, exclude: Iterable[str] = ()) -> None:
        """Save what was learned, with the settings, as a folder."""
        self._to_bundle().to_disk(path)

    def from_disk(self: _Part, path: PathArg, *, exclude: Iterable[str] = ()) -> _Part:
        """Load what `to_disk` saved."""
        with reporting_damage(self.kind, path):
            self._from_bundle(Bundle.from_disk(path, self.kind, self.format))
        return self

    def to_bytes(self, *, exclude: Iterable[str] = ()) -> bytes:
        """Return what was learned, with the settings."""
        return self._to_bundle().to_bytes()

    def from_bytes(self: _Part, data: bytes, *, exclude: Iterable[str] = ()) -> _Part:
        """Load what `to_bytes` returned."""
        with reporting_damage(self.kind):
            self._from_bundle(Bundle.from_bytes(data, self.kind, self.format))
        return self

    def __setstate__(self, data: bytes) -> None:
        self.from_bytes(data)


def inherit_credit(nlp: Language, base: str | None) -> None:
    """Give a new pipeline the licence and sources of a base, which `spacy package` then prints."""
    try:
        meta = base_meta(base) if base else {}
    except SettingError:  # A saved part opens when its base is gone.
        return
    for key in ("license", "sources"):
        if meta.get(key) and not nlp._meta.get(key):
            nlp._meta[key] = meta[key]
