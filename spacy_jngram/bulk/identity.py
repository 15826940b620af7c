"""Digests of a job's model and input, by which a later run knows that it is the same job."""

import hashlib
from collections.abc import Sequence
from pathlib import Path

import spacy
from spacy.language import Language

from ..index.workers import ordered_map

_CHUNK_BYTES = 1 << 20


def input_digests(names: Sequence[str]) -> dict[str, str]:
    """Return the digest of each file's contents, and of their order."""
    digests = dict(zip(names, ordered_map(_file_digest, map(Path, names)), strict=True))
    return digests | {"the order of the files": hashlib.sha256(ascii(names).encode()).hexdigest()}


def model_digests(model: str | Language) -> dict[str, str]:
    """Return the digests of a saved pipeline's files, or of a pipeline in memory."""
    if isinstance(model, Language):
        data = model.to_bytes(exclude=["vocab"])  # The vocabulary grows with use.
        return {"the pipeline": hashlib.sha256(data).hexdigest()}
    root = Path(model) if Path(model).is_dir() else spacy.util.get_package_path(model)
    files = (path for path in sorted(root.rglob("*")) if path.is_file() and path.suffix != ".pyc")
    named = {path.relative_to(root).as_posix(): path for path in files}
    return {name: _file_digest(path) for name, path in named.items() if path.name[0] != "."}


def _file_digest(path: Path) -> str:
    digest = hashlib.sha256()
    with path.open("rb") as stream:
        while chunk := stream.read(_CHUNK_BYTES):
            digest.update(chunk)
    return digest.hexdigest()
