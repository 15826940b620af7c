import gc
import multiprocessing
import subprocess
import sys
from functools import cache, lru_cache
from pathlib import Path

import pytest
import typer.testing
from hypothesis import HealthCheck, settings
from typer.testing import CliRunner

import spacy_jngram
from spacy_jngram.cli.app import app
from spacy_jngram.tagging.engine import Engine

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=50,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")

ROOT = Path(__file__).parent.parent
# An idle cluster watches itself many times a second, which slows all the tests after it.
QUIET_CLUSTER = {
    "distributed.admin.tick.interval": "1s",
    "distributed.admin.system-monitor.interval": "10s",
    "distributed.worker.memory.monitor-interval": "10s",
    "distributed.worker.profile.enabled": False,
}


def pytest_addoption(parser):
    parser.addoption("--no-skips", action="store_true", help="fail a test that would be skipped")


def pytest_configure():
    """The tests' process has threads, so a fork could deadlock. Commands run anew still fork."""
    if "forkserver" in multiprocessing.get_all_start_methods():
        multiprocessing.set_start_method("forkserver", force=True)
        multiprocessing.set_forkserver_preload(["spacy"])


def pytest_collection_finish():
    """Keep the garbage collector from walking spaCy and the collected tests again and again."""
    gc.freeze()
    gc.set_threshold(20_000)


def _refuse_skip(report, config):
    if report.skipped and config.getoption("--no-skips"):
        report.outcome, report.longrepr = "failed", f"Skipped under --no-skips: {report.longrepr}"
    return report


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport(item):
    return _refuse_skip((yield), item.config)


@pytest.hookimpl(wrapper=True)
def pytest_make_collect_report(collector):
    return _refuse_skip((yield), collector.config)


@pytest.fixture(scope="session")
def examples():
    return ROOT / "examples"


@pytest.fixture(scope="session")
def japanese(examples):
    """The paragraphs of the Japanese example text."""
    return [document.text for document in spacy_jngram.read_documents([examples / "ja"])]


@pytest.fixture(scope="session")
def japanese_index(japanese):
    return spacy_jngram.SuffixIndex.build(japanese)


@pytest.fixture
def write(tmp_path):
    def make(name, text):
        (tmp_path / name).write_text(text, "utf-8")
        return tmp_path / name

    return make


@pytest.fixture(scope="session", autouse=True)
def _shared_engines():
    """Compiling the built-in rules takes longer than most tests, so they share the result."""
    compiled = lru_cache(6)(lambda sources: Engine(dict(sources)))

    def engine_of(sources):
        is_large = sum(len(file.text) for files in sources.values() for file in files) > 100_000
        return compiled(tuple(sources.items())) if is_large else Engine(sources)

    with pytest.MonkeyPatch.context() as patch:
        for module in ("pipeline.tagger", "tagging.textbook.analysing"):
            patch.setattr(f"spacy_jngram.{module}.Engine", engine_of)
        yield


@pytest.fixture(scope="session")
def jngram():
    """Run the command line in this process. A run must succeed unless `fails` is set."""

    def run(*arguments, stdin=None, fails=False):
        result = CliRunner().invoke(app, list(map(str, arguments)), stdin, catch_exceptions=False)
        assert (result.exit_code != 0) == fails, result.output
        return result

    with pytest.MonkeyPatch.context() as patch:
        # typer would build the parser of every command anew for each run.
        patch.setattr(typer.testing, "_get_command", cache(typer.testing._get_command))
        yield run


@pytest.fixture(scope="session")
def python():
    """Run a new interpreter, and return what it printed."""

    def run(*arguments, **options):
        command = [sys.executable, *map(str, arguments)]
        done = subprocess.run(command, capture_output=True, encoding="utf-8", **options)
        assert done.returncode == 0, done.stdout + done.stderr
        return done.stdout

    return run


@pytest.fixture(scope="session", autouse=True)
def _small_bands():
    """Cut even the tests' small corpora into many bands."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr("spacy_jngram.index.suffix_array.band_size", lambda size: 4 + size // 5)
        yield


@pytest.fixture(scope="session")
def cluster():
    """A Dask cluster of two worker processes on loopback; see its `scheduler_address`."""
    distributed = pytest.importorskip("distributed")
    dask = pytest.importorskip("dask")
    with (
        dask.config.set(QUIET_CLUSTER),
        distributed.LocalCluster(
            n_workers=2,
            threads_per_worker=1,
            processes=True,
            host="127.0.0.1",
            dashboard_address=None,
            scheduler_kwargs={"dashboard": False, "dashboard_address": "127.0.0.1:0"},
        ) as local,
    ):
        yield local
