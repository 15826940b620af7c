"""The parts of the build that pyproject.toml cannot state: the kernels and the tagger's data.

JNGRAM_KERNELS=TEXT builds only the kernels whose path holds TEXT.
"""

import multiprocessing
import os
import sys
from pathlib import Path

from Cython.Build import cythonize
from setuptools import Extension, find_packages, setup
from setuptools.command.build_ext import build_ext

# These folders stand at the top of the repository and inside the installed package.
DATA = {"spacy_jngram.dictionaries": "dictionaries", "spacy_jngram.rules": "rules"}
PACKAGE_FILES = ["py.typed", "*.pyi", "*.txt", "assets/*", "models/*/*", "models/*/*/*"]

# Cython's code for memory views is compiled once, into this module, and not into every kernel.
SHARED = "spacy_jngram._cython_shared"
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


class BuildKernels(build_ext):
    """Generates C only when it is to be compiled, so that a source archive holds none."""

    def run(self) -> None:
        self.parallel = self.parallel or os.cpu_count()
        # A worker that is not forked would run this file again.
        workers = self.parallel if multiprocessing.get_start_method() == "fork" else 0
        generated = cythonize(
            self.extensions,
            compiler_directives=DIRECTIVES,
            shared_utility_qualified_name=SHARED,
            build_dir="build/kernels",
            nthreads=workers,
        )
        sources = {extension.name: extension.sources for extension in generated}
        for extension in self.extensions:
            extension.sources = sources[extension.name]
        super().run()


kernels = [
    Extension(".".join(path.with_suffix("").parts), [path.as_posix()], extra_compile_args=FLAGS)
    for path in sorted(Path("spacy_jngram").rglob("*.pyx"))
    if os.environ.get("JNGRAM_KERNELS", "") in path.as_posix()
]

setup(
    packages=[*find_packages(include=["spacy_jngram*"]), *DATA],
    package_dir=DATA,
    package_data={"": PACKAGE_FILES, **{name: ["*"] for name in DATA}},
    include_package_data=False,
    ext_modules=[Extension(SHARED, [], extra_compile_args=FLAGS), *kernels],
    cmdclass={"build_ext": BuildKernels},
)
