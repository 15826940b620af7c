"""Print a pip constraint that pins each dependency to its declared lower bound.

`make test-lowest` tests them together. What they depend on in turn stays at its newest version, as
it does for a user who installs today.
"""

import re
from pathlib import Path

PROJECT = (Path(__file__).resolve().parents[1] / "pyproject.toml").read_text("utf-8")
# From the dependencies to the extras for development, which the tests are free to choose.
FOR_USERS = PROJECT[PROJECT.index("\ndependencies = ") : PROJECT.index("\ntest = ")]

if __name__ == "__main__":
    for name, version in re.findall(r'"([\w.-]+)(?:\[[\w,]+\])?>=([\w.]+)', FOR_USERS):
        print(f"{name}=={version}")
