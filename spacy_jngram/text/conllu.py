"""The released path of `reading.conllu`."""

from ..reading.conllu import *  # noqa: F403
