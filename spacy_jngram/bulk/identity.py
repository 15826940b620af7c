"""Digests of a job's model and input, by which a later run knows that it is the same job."""

import hashlib
import os
from collections.abc import Sequence
from pathlib import Path

from spacy.language import Language

from ..index.workers import ordered_map
from ..pipeline.language import load_pipeline
from ..progress import Advance, task
from ..storage.atomic_replace import PathArg, read_whole

_CHUNK_BYTES = 1 << 20


def input_digests(names: Sequence[str]) -> dict[str, str]:
    """Return the digest of each file's contents, and of their order."""
    with task("Checking the input", sum(map(os.path.getsize, names)), "bytes") as advance:
        found = ordered_map(lambda name: _input_digest(name, advance), names)
        digests = dict(zip(names, found, strict=True))
    return digests | {"the order of the files": hashlib.sha256(ascii(names).encode()).hexdigest()}


def identified(model: PathArg | Language) -> tuple[Language, dict[str, str]]:
    """Return a pipeline, with the digests of the files that it was loaded from, or of itself."""
    if isinstance(model, Language):
        return model, _digests(model, None)
    name = os.fspath(model)
    return read_whole(name, lambda: (nlp := load_pipeline(name), _digests(nlp, nlp.path)))


def _digests(nlp: Language, root: Path | None) -> dict[str, str]:
    if root is None:
        data = nlp.to_bytes(exclude=["vocab"])  # The vocabulary grows with use.
        return {"the pipeline": hashlib.sha256(data).hexdigest()}
    files = (path for path in sorted(root.rglob("*")) if path.is_file() and path.suffix != ".pyc")
    named = {path.relative_to(root).as_posix(): path for path in files}
    return {name: _file_digest(path) for name, path in named.items() if path.name[0] != "."}


def _input_digest(name: str, advance: Advance) -> str:
    try:
        return _file_digest(Path(name), advance)
    except OSError:  # The reader will report it, or skip it.
        return "unreadable"


def _file_digest(path: Path, advance: Advance = lambda _: None) -> str:
    digest = hashlib.sha256()
    with path.open("rb") as stream:
        while chunk := stream.read(_CHUNK_BYTES):
            digest.update(chunk)
            advance(len(chunk))
    return digest.hexdigest()
