"""Where the dictionaries and rules that come with the package lie."""

from functools import cache
from pathlib import Path

from ..errors import StorageError

_LANDMARK = "rules/tags.tsv"


@cache
def data_folder() -> Path:
    """Return the folder that holds `dictionaries/` and `rules/`.

    They lie inside an installed package, and beside the package in a checkout.
    """
    package = Path(__file__).resolve().parents[1]
    for root in (package, package.parent):
        if (root / _LANDMARK).is_file():
            return root
    raise StorageError(f"{package} lacks {_LANDMARK}. Install spacy-jngram again.")
