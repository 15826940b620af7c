"""Parquet files, read and written a batch of rows at a time with pyarrow."""

import io
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, count, islice, repeat
from typing import IO, Any

from ..errors import InputError, SettingError
from ..files import limits
from ..files.encoding.decoding import compose_kana, has_voicing_marks
from ..files.streams import BLOCK_SIZE, Source, open_seekable, reading, report_position
from .cells import json_safe
from .formats import library_for
from .records import Placed

_BATCH_BYTES = 1 << 22
_MAX_BATCH_ROWS = 1024
_GROUP_ROWS = 1 << 16
_OVERRUN = 4  # The bytes that a character of UTF-8 may take.


def parquet_records(source: Source, name: str, typed: bool = False) -> Iterator[Placed]:
    """Yield each row with its number from 1 and its place, in JSON's types.

    If `typed`, cells that are not text stay Arrow's scalars, to be written again as they were.
    Raises `InputError` if the file is damaged, or its rows are longer than `limits.LENGTH`.
    """
    return chain.from_iterable(_batches(source, name, typed))


def _batches(source: Source, name: str, typed: bool) -> Iterator[Iterator[Placed]]:
    arrow, number = library_for("parquet"), 0
    with reading([source]), open_seekable(source) as stream:
        stored = stream.seek(0, io.SEEK_END)
        try:
            file = arrow.parquet.ParquetFile(stream, buffer_size=BLOCK_SIZE, pre_buffer=False)
            for index in range(file.num_row_groups):
                group = file.metadata.row_group(index)
                row_bytes = group.total_byte_size // max(group.num_rows, 1) + 1
                if row_bytes > _OVERRUN * limits.LENGTH.value:
                    raise limits.LENGTH.error("this row", name, number + 1)
                size = min(_MAX_BATCH_ROWS, _BATCH_BYTES // row_bytes + 1)
                for batch in file.iter_batches(size, [index], use_threads=False):
                    report_position(
                        source, stored * (number + len(batch)) // file.metadata.num_rows
                    )
                    rows = zip(
                        *(_values(arrow, each, typed) for each in batch.columns), strict=True
                    )
                    records = map(dict, map(zip, repeat(batch.schema.names), rows))
                    places = [f"row {number + row}" for row in range(1, len(batch) + 1)]
                    yield zip(count(number + 1), places, records)
                    number += len(batch)
        except InputError:
            raise
        except (arrow.ArrowException, OSError, ValueError, ArithmeticError) as error:
            message = (
                f"this is no Parquet file, or a damaged one ({error!s:.100}). Get a fresh copy."
            )
            raise InputError(message, name) from None


def write_parquet(stream: IO[bytes], header: Sequence[str], rows: Iterable[Sequence[Any]]) -> None:
    """Write a table. The first rows settle the type of each column.

    Raises `SettingError` if a column holds values of several types.
    """
    arrow, rest = library_for("parquet"), iter(rows)

    def table(group: list[Sequence[Any]]) -> Any:
        columns = [[json_safe(row[index]) for row in group] for index in range(len(header))]
        return arrow.table(columns, names=list(header))

    try:
        first = table(list(islice(rest, _GROUP_ROWS)))
        fields = [
            each.with_type(arrow.string()) if each.type == arrow.null() else each
            for each in first.schema
        ]
        later = map(table, iter(lambda: list(islice(rest, _GROUP_ROWS)), []))
        with arrow.parquet.ParquetWriter(stream, arrow.schema(fields)) as writer:
            for group in chain([first], later):
                writer.write_table(group.cast(writer.schema))
    except (arrow.ArrowException, OverflowError) as error:
        raise SettingError(
            f"A column of Parquet holds one type, and these rows do not fit ({error!s:.100}). "
            "Write .jsonl instead."
        ) from None


def _values(arrow: Any, column: Any, typed: bool) -> list[Any]:
    """A column in JSON's types. Most need no change, which is told for all their rows at once."""
    types = arrow.types
    if types.is_dictionary(column.type):
        column = column.dictionary_decode()
    is_text = str(column.type) in ("string", "large_string", "string_view", "null")
    if typed and not is_text:
        return list(column)
    values = column.to_pylist()
    if is_text:
        if not has_voicing_marks("".join(filter(None, values))):
            return values
    elif types.is_integer(column.type) or types.is_float64(column.type):
        return values
    return [compose_kana(each) if isinstance(each, str) else json_safe(each) for each in values]
