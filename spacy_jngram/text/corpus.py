"""The released path of `reading.corpus`."""

from ..reading.corpus import *  # noqa: F403
