"""All the checks that need no corpus."""

from collections.abc import Iterator
from pathlib import Path

from ..engine import Engine
from ..files.sources import Paths, Source, read_sources
from .findings import Files, Finding
from .forbidden import Prohibitions
from .overlaps import (
    adoption_overlaps,
    feature_overlaps,
    guessing_overlaps,
    preference_overlaps,
    rejection_overlaps,
    repeated_entries,
)
from .patterns import RuleReader
from .syntax import drop_malformed


def read_files(**paths: Paths) -> Files:
    """Read the files that `Tagger.initialize` would, given the same keywords.

    A file that is named twice, such as a built-in one given on top, is read once.

    Returns:
        The text of each file, for `check_files`.

    Raises:
        InputError: A file is missing or cannot be decoded.

    Examples:
        >>> files = read_files(extra_dictionary="examples/rules/garden.dic")
    """
    sources = {}
    for kind, listed in read_sources(**paths).items():
        first: dict[Path, Source] = {}
        for source in listed:
            first.setdefault(Path(source.path).resolve(), source)
        sources[kind] = tuple(first.values())
    return Files(sources, [name for name in paths if paths[name] is not None])


def check_files(files: Files) -> list[Finding]:
    """Return the findings on a user's files, or else on the built-in ones, by file and line.

    Examples:
        >>> errors = [each for each in check_files(read_files(adoption="my.txt")) if each.is_error]
    """
    clean, findings = drop_malformed(files)
    if clean.sources["tags"]:
        findings += repeated_entries(clean, "tags", "\t")
        findings += repeated_entries(clean, "dictionary", ",")
        findings += rule_overlaps(clean)
    return sorted(dict.fromkeys(findings))


def rule_overlaps(files: Files) -> Iterator[Finding]:
    """Find the rules that repeat, hide or contradict others. All must be well formed."""
    yield from guessing_overlaps(files)

    no_rules = dict.fromkeys(("adoption", "rejection", "preference", "features"), ())
    lexicon = Engine({**files.sources, **no_rules}).lexicon
    reader = RuleReader(lexicon.tagset)
    adoption, rejection = list(reader.adoption(files)), list(reader.rejection(files))
    preference = list(reader.preference(files))
    prohibitions = Prohibitions(rejection, lexicon, files)
    yield from adoption_overlaps(adoption, files)
    yield from rejection_overlaps(rejection, prohibitions.index, files)
    yield from preference_overlaps(preference, files)
    yield from feature_overlaps(list(reader.features(files)), files)
    yield from prohibitions.against_adoption(adoption)
    yield from prohibitions.against_preference(preference, adoption)
