import os

import pytest
import spacy

import spacy_jngram
from spacy_jngram import SettingError, SuffixIndex


@pytest.fixture(params=["--memory", "--scheduler"])
def scale(request, tmp_path):
    if request.param == "--memory":
        return ["--memory", "100kB", "--scratch", tmp_path]
    address = request.getfixturevalue("cluster").scheduler_address
    return ["--scheduler", address, "--scratch", tmp_path]


def learned(nlp):
    return list(nlp.tokenizer.units.items()), nlp.get_pipe("jngram_terms").terms


def pipeline(*names):
    nlp = spacy_jngram.blank("ja")
    for name in names:
        nlp.add_pipe(name)
    return nlp


def test_terms_and_units_are_those_of_a_plain_run(jngram, examples, japanese, scale, tmp_path):
    corpus = examples / "ja"
    assert jngram("terms", corpus, *scale).stdout == jngram("terms", corpus).stdout
    jngram("learn", corpus, "-o", tmp_path / "model", *scale)
    plain = spacy_jngram.learn(pipeline("jngram_terms"), japanese)
    assert learned(spacy.load(tmp_path / "model")) == learned(plain)
    assert [path.name for path in tmp_path.iterdir()] == ["model"]


def test_an_index_grows_by_files(jngram, examples, scale, tmp_path):
    first, *rest = sorted((examples / "ja").iterdir())
    jngram("index", first, "-o", tmp_path / "index", *scale)
    jngram("index", *rest, "-o", tmp_path / "index", "--add", *scale)
    for command, *more in (("kwic", "学習", "--all"), ("ngrams", "-n", "3")):
        expected = jngram(command, examples / "ja", *more).stdout
        assert jngram(command, tmp_path / "index", *more).stdout == expected


def test_learning_survives_the_loss_of_a_worker(japanese, monkeypatch):
    distributed = pytest.importorskip("distributed")
    options = {"host": "127.0.0.1", "dashboard_address": None, "silence_logs": 50}
    options["scheduler_kwargs"] = {"dashboard": False, "dashboard_address": "127.0.0.1:0"}
    with (
        distributed.LocalCluster(n_workers=2, threads_per_worker=1, **options) as cluster,
        distributed.Client(cluster) as client,
    ):
        victim = next(iter(client.run(os.getpid).values()))
        release, calls = spacy_jngram.index.sorted_text.release, []

        def kill_at_second_band(*arrays):
            calls.append(arrays)
            if len(calls) == 2:
                os.kill(victim, 9)
            release(*arrays)

        monkeypatch.setattr("spacy_jngram.index.sorted_text.release", kill_at_second_band)
        nlp = spacy_jngram.learn(pipeline("jngram_terms"), japanese, memory="1MB", client=client)
        assert victim not in client.run(os.getpid, on_error="ignore").values()
    assert learned(nlp) == learned(spacy_jngram.learn(pipeline("jngram_terms"), japanese))


def test_a_language_model_uses_a_merged_index_or_refuses(japanese):
    with pytest.raises(SettingError, match="trained in memory"):
        spacy_jngram.learn(pipeline("jngram_lm"), japanese, memory="100kB")
    merged = SuffixIndex.build(japanese[:40]).add(japanese[40:])
    one, other = (spacy_jngram.learn(pipeline("jngram_lm"), texts) for texts in (japanese, merged))
    assert one.get_pipe("jngram_lm").to_bytes() == other.get_pipe("jngram_lm").to_bytes()
