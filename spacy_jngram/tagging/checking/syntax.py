"""Find every malformed line with the tagger's own readers, which stop at the first."""

from collections.abc import Callable, Iterator

from ...errors import InputError
from ..files.dictionary import Dictionary
from ..files.guessing import Guesser
from ..files.rules import compile_adoption, compile_features, compile_preference, compile_rejection
from ..files.sources import Line, Source
from ..files.tagset import TagSet
from ..predicates import Predicates
from .findings import Files, Finding

_Reader = Callable[[list[Source]], object]
# Reading resumes after each fault, so a short block keeps a file full of them linear.
_BLOCK = 200


def drop_malformed(files: Files) -> tuple[Files, list[Finding]]:
    """Return the files with their malformed lines blanked, and a finding for each.

    With no usable row in the tag table nothing else can be read, and all files come back empty.
    """
    findings: list[Finding] = []
    sources = {"tags": _clean(files, "tags", TagSet, findings)}
    if findings and not any(any(source.lines()) for source in sources["tags"]):
        return Files(dict.fromkeys(files.sources, ()), files.given), findings
    tagset = TagSet(sources["tags"])
    predicates = Predicates(tagset)
    readers: dict[str, _Reader] = {
        "dictionary": lambda block: Dictionary(block, tagset),
        "guessing": lambda block: Guesser(block, tagset),
        "adoption": lambda block: compile_adoption(block, predicates),
        "features": lambda block: compile_features(block, predicates),
        "rejection": lambda block: compile_rejection(block, predicates),
        "preference": lambda block: compile_preference(block, predicates),
    }
    sources |= {kind: _clean(files, kind, read, findings) for kind, read in readers.items()}
    return Files(sources, files.given), findings


def _clean(files: Files, kind: str, read: _Reader, findings: list[Finding]) -> tuple[Source, ...]:
    cleaned = []
    for source in files.sources[kind]:
        is_reviewed = files.reviews(files.layer(kind, source))
        if not is_reviewed and "tags" not in files.given:  # Only another table could break it.
            cleaned.append(source)
            continue
        lines = source.text.split("\n")
        faults = list(_faults(source.path, lines, read))
        for fault in faults:
            lines[fault.line.number - 1] = ""
        if faults and not is_reviewed:
            remedy = (
                f" Your tag table does not fit {len(faults):,} lines of this built-in file: "
                "replace the file too, or lay the table on top with `extra_tags=...`."
            )
            faults = [faults[0]._replace(message=faults[0].message + remedy)]
        findings += faults
        cleaned.append(source._replace(text="\n".join(lines)))
    return tuple(cleaned)


def _faults(path: str, lines: list[str], read: _Reader) -> Iterator[Finding]:
    done = 0
    while done < len(lines):
        fault = _first_fault(Source(path, "\n".join(lines[done : done + _BLOCK])), read)
        # A fault with no line is about a whole file, which a block is not.
        if fault is None or fault.line is None:
            done += _BLOCK
        else:
            done += fault.line
            yield Finding(Line(path, done, lines[done - 1].strip()), "malformed", fault.message)


def _first_fault(block: Source, read: _Reader) -> InputError | None:
    try:
        read([block])
    except InputError as error:
        return error
    return None
