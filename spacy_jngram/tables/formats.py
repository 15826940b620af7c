"""Which format the name of an output file asks for."""

from collections.abc import Sequence
from os import PathLike
from typing import Any

from ..errors import SettingError, require
from ..files.compression import compression_by_name, ending_of, zstandard

FORMATS = ("tsv", "csv", "jsonl", "json")
BINARY_FORMATS = ("xlsx", "parquet")
TABLE_FORMATS = (*FORMATS, *BINARY_FORMATS)

# Endings that promise a format. A file with any other, such as .txt or .out, may hold anything.
_TEXT_ENDINGS = {*FORMATS, "conllu", "arpa", "html", "xml", "tmx", "tbx", "yaml", "yml"}
_BINARY_ENDINGS = {
    *BINARY_FORMATS,
    *("xls", "xlsm", "ods", "doc", "docx", "odt", "pdf", "epub", "png", "jpg", "spacy"),
    *("zip", "tar", "tgz", "7z", "lz4", "sqlite", "arrow", "feather", "npy", "pkl"),
}
_SAME_AS = {"ndjson": "jsonl", "htm": "html"}


def output_format(
    path: str | PathLike[str] | None, formats: Sequence[str], given: str | None = None
) -> str:
    """Choose among `formats`: the `given` one, else the one that `path` names, else the first.

    Raises `SettingError` if the name promises a format that would not be written, and
    `MissingExtraError` if writing needs a library that is missing. Call it before any long work.

    Examples:
        >>> output_format("terms.csv.gz", TABLE_FORMATS)
        'csv'
    """
    name = "" if path is None else str(path)
    ending = _SAME_AS.get(ending_of(name), ending_of(name))
    format = given or (ending if ending in formats else formats[0])
    # A format that is asked for by name overrules the ending, unless no program could open that.
    if format != ending and (ending in _BINARY_ENDINGS or (ending in _TEXT_ENDINGS and not given)):
        endings = [f".{each}" for each in formats if each in _TEXT_ENDINGS | _BINARY_ENDINGS]
        endings += [".txt"] * (formats[0] not in _TEXT_ENDINGS)
        remedy = f"End the name in {', '.join(endings)}."
        if ending in formats:
            raise SettingError(f"{name} cannot hold {format}. Rename it, or omit `format=...`.")
        raise SettingError(f"{name} cannot be written: this result is never {ending}. {remedy}")
    if format in BINARY_FORMATS:
        if name in ("", "-"):
            raise SettingError(f"{format} is written only to a file. Give -o NAME.{format}.")
        library_for(format)
    if compression_by_name(name) == "zst":
        zstandard()
    return format


def library_for(format: str) -> Any:
    """Return `openpyxl` for "xlsx" or `pyarrow` for "parquet", or raise `MissingExtraError`."""
    if format == "xlsx":
        return require("openpyxl", "documents", "An Excel file")
    require("pyarrow.parquet", "parquet", "A Parquet file")
    return require("pyarrow", "parquet", "A Parquet file")
