import json
import shutil

import pytest
from build_fixtures import add_fixtures
from saved_things import FIXTURES, answers, unpack


@pytest.mark.parametrize("fixture", sorted(FIXTURES.glob("*.zip")), ids=lambda file: file.stem)
def test_what_an_earlier_version_saved_gives_the_same_answers(fixture, tmp_path):
    known = json.loads(fixture.with_suffix(".json").read_bytes())
    if known.get("bits"):
        known["bits"] = pytest.approx(known["bits"], rel=1e-5)
    found = answers(unpack(fixture, tmp_path))
    assert {question: found[question] for question in known} == known


def test_every_format_has_a_fixture_and_only_missing_ones_are_written(tmp_path):
    copy = shutil.copytree(FIXTURES, tmp_path / "fixtures")
    missing, kept = max(copy.glob("index.*.zip")), max(copy.glob("terms.*.zip"))
    missing.unlink()
    kept.write_bytes(b"as it was")
    assert add_fixtures(copy) == [missing.name], "Run scripts/build_fixtures.py."
    assert kept.read_bytes() == b"as it was"
