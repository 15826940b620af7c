"""Reaching a Dask cluster. Without an address, Dask is never imported."""

import logging
from asyncio import CancelledError
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from ..errors import SettingError, require

CONNECT_SECONDS = 10


@contextmanager
def connect(address: str | None) -> Iterator[Any]:
    """Yield a Dask client of the scheduler at `address`, or None if there is no address."""
    if address is None:
        yield None
        return
    # The filter stays, as the client's own thread may still log after it has closed.
    logging.getLogger("distributed.client").addFilter(_is_not_about_reconnecting)
    with _client(address) as client:
        yield client


def _is_not_about_reconnecting(record: logging.LogRecord) -> bool:
    """The loss of the scheduler ends in an error of ours, which has the remedy."""
    was_cancelled = bool(record.exc_info and isinstance(record.exc_info[1], CancelledError))
    return not was_cancelled and "reconnect" not in record.getMessage()


def _client(address: str) -> Any:
    distributed = require("distributed", "dask", "A cluster")
    remedy = "Give the address that `dask scheduler` printed, such as tcp://HOST:8786."
    if not address.strip():
        raise SettingError(f"The scheduler's address is empty. {remedy}")
    try:
        return distributed.Client(address, timeout=CONNECT_SECONDS, set_as_default=False)
    except OSError:
        raise SettingError(f"No Dask scheduler answers at {address}. {remedy}") from None
    except ValueError as error:
        raise SettingError(f"{address} is not a scheduler's address ({error}). {remedy}") from None
