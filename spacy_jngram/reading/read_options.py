"""The options of the one reader of corpora."""

from dataclasses import dataclass

from ..defaults import DOCUMENT_UNIT
from ..errors import SettingError, check_choice
from ..files.encoding.charsets import codec_for
from .documents.formats import MARKUP_FORMATS
from .documents.units import DOCUMENT_UNITS
from .normalizing import NORMALIZATIONS
from .record_corpora import text_fields

MARKUPS = ("auto", "none", "aozora", *MARKUP_FORMATS)


@dataclass(frozen=True)
class ReadOptions:
    """How to read a corpus. A value that is not allowed raises `SettingError`.

    Attributes:
        encoding: Of every file without a byte-order mark; by default detected for each file.
        field: The field or column of a record's text, the side of a translation, or the element
            of an XML file.
        markup: One of `MARKUPS`. By default, or with "auto", each file's ending and content
            decide. "none" reads text files as they stand.
        unwrap: Whether to join the hard-wrapped lines of plain text.
        documents: What makes a document: a "line", a "paragraph" or a "file". A formatted file
            has paragraphs in place of lines.
        normalize: "lookalikes" folds Kangxi radicals, ligatures and soft hyphens, "nfkc" also
            applies Unicode's NFKC, and "none" does neither. The default is "lookalikes", or
            "none" when `markup` is.
        skip_bad: Whether to note a bad record or file and go on, in place of raising its error.
        whole_rows: Whether blank records and lines are documents too, and a Parquet file's other
            cells keep their types, so that an output can have a row for each row of the input.

    Examples:
        >>> ReadOptions(markup="html", documents="file").normalization
        'lookalikes'
    """

    encoding: str | None = None
    field: str | None = None
    markup: str | None = None
    unwrap: bool = False
    documents: str = DOCUMENT_UNIT
    normalize: str | None = None
    skip_bad: bool = False
    whole_rows: bool = False

    def __post_init__(self) -> None:
        if self.encoding is not None:
            codec_for(self.encoding)
        if self.field is not None and not (isinstance(self.field, str) and self.field.strip()):
            raise SettingError(f"field is {self.field!r}; give the name of a field or column.")
        if self.markup is not None:
            check_choice("markup", self.markup, MARKUPS)
        if self.normalize is not None:
            check_choice("normalize", self.normalize, NORMALIZATIONS)
        for name in ("unwrap", "skip_bad", "whole_rows"):
            if not isinstance(getattr(self, name), bool):
                raise SettingError(f"{name} is {getattr(self, name)!r}; give true or false.")
        check_choice("documents", self.documents, DOCUMENT_UNITS)

    @property
    def text_fields(self) -> tuple[str, ...]:
        """The names that a record's text may go by, in order of preference."""
        return text_fields(self.field)

    @property
    def detects_markup(self) -> bool:
        """Whether each file's ending and content decide its markup."""
        return self.markup in (None, "auto")

    @property
    def normalization(self) -> str:
        """`normalize`, or its default."""
        return self.normalize or ("none" if self.markup == "none" else "lookalikes")
