from pathlib import Path

import pytest

from spacy_jngram import SettingError
from spacy_jngram.lm.filtering import Thresholds, repetition

PROSE = "\n".join(
    path.read_text("utf-8") for path in sorted(Path(__file__).parents[2].glob("examples/ja/*"))
)
SENTENCES = [
    f"{each.strip()}。" for each in PROSE.replace("\n", "。").split("。") if len(each) > 15
]


def test_repetition_counts_runs_that_occurred_before():
    assert repetition("") == repetition("abcd") == repetition("abcdefgh") == 0
    assert repetition("abcdabcd") == pytest.approx(1 / 5)
    assert repetition("a" * 10_000) > 0.99


def test_length_alone_makes_no_text_repetitive():
    assert repetition(PROSE * 5) < 0.2


def test_thresholds_leave_out_the_ends_of_a_sample():
    limits = Thresholds.like([("text", bits) for bits in range(101)], keep=90)
    assert limits == Thresholds(5, 95, 0.3)
    faults = [limits.fault("text", bits) for bits in (4, 5, 95, 96)]
    assert faults == ["too predictable", None, None, "too surprising"]


@pytest.mark.parametrize("settings", [{"min_bits": 2, "max_bits": 1}, {"max_repetition": 30}])
def test_thresholds_that_make_no_sense(settings):
    with pytest.raises(SettingError):
        Thresholds(**settings)


def test_a_sample_sets_a_filter_that_drops_spam_and_keeps_prose(jngram, write, tmp_path):
    sample, good = SENTENCES[0::5], SENTENCES[1::5]
    training = [each for each in SENTENCES if each not in sample + good]
    junk = [each[:8] * 6 for each in good] + [
        each.encode().decode("cp932", "ignore") for each in good
    ]
    jngram("lm", "train", "-", "-o", tmp_path / "model", stdin="\n".join(training))
    crawl, like = write("crawl.txt", "\n".join(good + junk)), write("good.txt", "\n".join(sample))
    command = "lm", "score", tmp_path / "model", crawl, "--no-scores"
    result = jngram(*command, "--like", like)
    kept = result.stdout.splitlines()
    assert set(kept) <= set(good) and len(kept) > 0.85 * len(good)
    assert f"Kept {len(kept)} of {3 * len(good)}" in result.stderr
    printed = result.stderr.partition(": ")[2].partition(". ")[0].split()[:6]
    dropped = jngram(*command, *(each.rstrip(".") for each in printed), "--dropped").stdout
    assert len(dropped.splitlines()) == 3 * len(good) - len(kept)
