"""Install the committed tree each way that users do, and run the main job outside the checkout.

    python scripts/check_install.py [wheel] [sdist] [git] [--dist FOLDER]

Each way gets a new virtual environment. The wheel is built from the source archive.
"""

import argparse
import shutil
import subprocess
import sys
import tarfile
import tempfile
import venv
import zipfile
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
WAYS = ("wheel", "sdist", "git")
TAGGER_DATA = ("dictionaries/", "rules/")
KERNEL_SOURCES = (".pyx", ".pxd")


def run(*command: object, cwd: Path) -> str:
    """Return what a command prints, or stop with that if it fails."""
    done = subprocess.run(list(map(str, command)), cwd=cwd, capture_output=True, encoding="utf-8")
    require(done.returncode == 0, f"{command} failed:\n{done.stdout}{done.stderr}")
    return done.stdout


def require(condition: object, problem: str) -> None:
    """Stop with `problem` unless `condition` holds."""
    if not condition:
        sys.exit(problem)


def environment(folder: Path, *requirements: object) -> Path:
    """Make a virtual environment that holds `requirements`, and return its interpreter."""
    venv.create(folder, with_pip=True)
    python = folder / ("Scripts" if sys.platform == "win32" else "bin") / "python"
    run(python, "-m", "pip", "install", "--no-compile", *requirements, cwd=folder)
    return python


def build(scratch: Path) -> Path:
    """Build the source archive of a new clone, and the wheel from it. Return their folder."""
    run("git", "clone", ROOT, "clone", cwd=scratch)
    run(environment(scratch / "builder", "build"), "-m", "build", cwd=scratch / "clone")
    return scratch / "clone" / "dist"


def check_contents(wheel: Path, sdist: Path) -> None:
    """Compare both archives with the files that git tracks."""
    tracked = run("git", "ls-tree", "-r", "--name-only", "HEAD", cwd=ROOT).splitlines()
    with tarfile.open(sdist) as archive:
        in_sdist = {name.partition("/")[2] for name in archive.getnames()}
    with zipfile.ZipFile(wheel) as archive:
        in_wheel = set(archive.namelist())
    package = {name for name in tracked if name.startswith("spacy_jngram/")}
    for_wheel = {name for name in package if not name.endswith(KERNEL_SOURCES)}
    for_wheel |= {f"spacy_jngram/{name}" for name in tracked if name.startswith(TAGGER_DATA)}
    for_sdist = {name for name in tracked if not name.startswith(".")}
    for path, found, wanted in ((wheel, in_wheel, for_wheel), (sdist, in_sdist, for_sdist)):
        require(wanted <= found, f"{path.name} lacks {sorted(wanted - found)}")
        require(not any(name.endswith(".c") for name in found), f"{path.name} holds generated C")


def check_main_job(python: Path, folder: Path) -> None:
    """Learn from Japanese, list its terms, load the model in spaCy and tag English."""
    shutil.copytree(ROOT / "examples", folder)
    jngram = python.with_name("jngram")
    run(jngram, "learn", "ja", "-o", "model", cwd=folder)
    require("機械学習" in run(jngram, "terms", "ja", cwd=folder), "A main term is missing.")
    script = (
        "import spacy; nlp = spacy.blank('en'); nlp.add_pipe('jngram_tagger');"
        "print(nlp('The children sang.')[1].lemma_, *spacy.load('model')('データの学習'))"
    )
    printed = run(python, "-X", "utf8", "-c", script, cwd=folder)
    require(printed.split() == ["child", "データ", "の", "学習"], f"spaCy gave {printed!r}.")


def main() -> None:
    """Check the ways that were asked for, or all."""
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("ways", nargs="*", metavar="|".join(WAYS), help="by default all")
    parser.add_argument("--dist", type=Path, help="use the wheel and source archive built here")
    arguments = parser.parse_args()
    ways = arguments.ways or WAYS
    require(set(ways) <= set(WAYS), f"Choose from: {', '.join(WAYS)}.")
    with tempfile.TemporaryDirectory() as name:
        scratch = Path(name)
        targets: dict[str, object] = {"git": f"git+{ROOT.as_uri()}"}
        if set(ways) != {"git"}:
            dist = (arguments.dist or build(scratch)).resolve()
            [wheel], [sdist] = dist.glob("*.whl"), dist.glob("*.tar.gz")
            check_contents(wheel, sdist)
            targets |= {"wheel": wheel, "sdist": sdist}
        for way in ways:
            check_main_job(environment(scratch / way, targets[way]), scratch / f"{way}-job")
            print(f"{way}: the main job runs", flush=True)


if __name__ == "__main__":
    main()
