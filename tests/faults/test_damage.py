import random
from contextlib import suppress
from dataclasses import replace

import pytest
from contradictions import contradicted, read_bundle
from saved_things import FIXTURES, OPENERS, unpack

from spacy_jngram import JngramError, StorageError

NAMES = [
    "index",
    "index-words",
    "tokenizer-entropy",
    "analyzer",
    "terms",
    "tagger",
    "lm-char-adaptive",
    "lm-morpheme-tuned",
]
HARMS = {
    "empty": lambda data: b"",
    "cut": lambda data: data[: len(data) // 2],
    "garbled": lambda data: data[:-4] + b"\xff\xc1\0\xff",
}


@pytest.fixture
def saved(name, tmp_path):
    return unpack(max(FIXTURES.glob(f"{name}.*.zip")), tmp_path)


@pytest.mark.parametrize("name", NAMES)
@pytest.mark.parametrize("harm", HARMS)
def test_damage_to_any_file_is_named(saved, harm):
    kind = read_bundle(saved).kind
    for file in saved.iterdir():
        whole = file.read_bytes()
        file.write_bytes(HARMS[harm](whole))
        with pytest.raises(StorageError, match="damaged"):
            OPENERS[kind](saved)
        file.write_bytes(whole)


@pytest.mark.parametrize("name", NAMES)
def test_a_newer_format_asks_for_an_upgrade(saved, tmp_path):
    bundle = read_bundle(saved)
    replace(bundle, format=99).to_disk(tmp_path / "newer")
    with pytest.raises(StorageError, match="Upgrade"):
        OPENERS[bundle.kind](tmp_path / "newer")


@pytest.mark.filterwarnings("ignore::RuntimeWarning")
@pytest.mark.parametrize("name", NAMES)
def test_arrays_that_contradict_each_other_are_refused_or_harmless(saved, tmp_path):
    bundle, opened = read_bundle(saved), 0
    for seed in range(30):
        contradicted(bundle, random.Random(seed).randrange).to_disk(tmp_path / str(seed))
        with suppress(JngramError):
            opened += bool(OPENERS[bundle.kind](tmp_path / str(seed)))
    assert opened < 20


@pytest.mark.parametrize("name", ["pipeline"])
@pytest.mark.parametrize("harm", HARMS)
@pytest.mark.parametrize(
    "file",
    ["config.cfg", "meta.json", "vocab/strings.json", "vocab/vectors", "jngram_lm/jngram.json"],
)
def test_a_damaged_pipeline_gets_one_line(jngram, saved, file, harm):
    (saved / file).write_bytes(HARMS[harm]((saved / file).read_bytes()))
    message = jngram("tokenize", "-", "-m", saved, stdin="辞書", fails=True).stderr
    assert "damaged" in message and str(saved) in message
    assert message.count("\n") == 1
