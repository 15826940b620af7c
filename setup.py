"""The parts of the build that pyproject.toml cannot state: the kernels and the tagger's data.

JNGRAM_KERNELS=TEXT builds only the kernels whose path holds TEXT.
"""

import os
import sys
from pathlib import Path

from Cython.Build import cythonize
from setuptools import Extension, find_packages, setup

# These folders stand at the top of the repository and inside the installed package.
DATA = {"spacy_jngram.dictionaries": "dictionaries", "spacy_jngram.rules": "rules"}

DIRECTIVES = {
    "language_level": 3,
    "boundscheck": False,
    "wraparound": False,
    "cdivision": True,
    "initializedcheck": False,
    "auto_pickle": False,
}
# Fused multiply-adds would make learned scores differ between processors.
FLAGS = [] if sys.platform == "win32" else ["-O3", "-g0", "-ffp-contract=off"]

kernels = [
    Extension(".".join(path.with_suffix("").parts), [path.as_posix()], extra_compile_args=FLAGS)
    for path in sorted(Path("spacy_jngram").rglob("*.pyx"))
    if os.environ.get("JNGRAM_KERNELS", "") in path.as_posix()
]

setup(
    packages=[*find_packages(include=["spacy_jngram*"]), *DATA],
    package_dir=DATA,
    package_data={"": ["py.typed", "*.pyi", "*.txt"], **{name: ["*"] for name in DATA}},
    include_package_data=False,
    ext_modules=cythonize(kernels, compiler_directives=DIRECTIVES, build_dir="build/cython"),
    options={"build_ext": {"parallel": os.cpu_count()}},
)
