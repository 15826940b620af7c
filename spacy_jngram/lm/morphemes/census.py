"""The path under which the first release offered `known`."""

from .known import Census, Morpheme, by_tag

__all__ = ["Census", "Morpheme", "by_tag"]
