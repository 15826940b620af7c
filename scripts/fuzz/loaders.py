"""Fuzz the loaders: a changed fixture is refused with our own error, or opens and can be used.

Usage: python scripts/fuzz/loaders.py index|tokenizer|terms|tagger|lm [libFuzzer's options]
"""

import sys
from contextlib import suppress
from pathlib import Path
from tempfile import TemporaryDirectory

import atheris

sys.path.append(str(Path(__file__).parent.parent))

with atheris.instrument_imports(include=["spacy_jngram"], enable_loader_override=False):
    from contradictions import contradicted, read_bundle
    from saved_things import FIXTURES, OPENERS, unpack

    from spacy_jngram import JngramError


def main(prefix: str, scratch: Path) -> None:
    """Fuzz the fixtures whose names start with `prefix`."""
    bundles = [
        read_bundle(unpack(file, scratch)) for file in sorted(FIXTURES.glob(f"{prefix}*.zip"))
    ]

    def run(data: bytes) -> None:
        provider = atheris.FuzzedDataProvider(data)

        def choose(count: int) -> int:
            return provider.ConsumeIntInRange(0, count - 1)

        bundle = contradicted(bundles[choose(len(bundles))], choose)
        bundle.to_disk(scratch / "changed")
        with suppress(JngramError):
            OPENERS[bundle.kind](scratch / "changed")

    atheris.Setup([sys.argv[0], "-len_control=0", "-max_len=16", *sys.argv[2:]], run)
    atheris.Fuzz()


if __name__ == "__main__":
    with TemporaryDirectory() as folder:
        main(sys.argv[1], Path(folder))
