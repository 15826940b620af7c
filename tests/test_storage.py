import numpy as np
import pytest

from spacy_jngram import StorageError
from spacy_jngram.storage.bundles import Bundle, pack_strings, replacing_file, unpack_strings

WORDS = ["猫", "", "a\nb", "\ud800"]


@pytest.fixture
def bundle():
    arrays = {"table": np.arange(6).reshape(2, 3), "none": np.empty(0), **pack_strings("w", WORDS)}
    return Bundle("toy", 2, {"name": "猫"}, arrays)


@pytest.fixture
def saved(bundle, tmp_path):
    bundle.to_disk(tmp_path / "toy")
    return tmp_path / "toy"


def test_round_trips(bundle, saved):
    for loaded in (
        Bundle.from_disk(saved, "toy", 2),
        Bundle.from_bytes(bundle.to_bytes(), "toy", 3),
    ):
        assert loaded.meta == {"name": "猫"}
        assert loaded.arrays["table"].tolist() == [[0, 1, 2], [3, 4, 5]]
        assert unpack_strings("w", loaded.arrays) == WORDS


@pytest.mark.parametrize(("kind", "newest", "message"), [("toy", 1, "Upgrade"), ("x", 2, "not a")])
def test_a_newer_format_or_another_kind_is_named(saved, kind, newest, message):
    with pytest.raises(StorageError, match=message):
        Bundle.from_disk(saved, kind, newest)


@pytest.mark.parametrize("name", ["table.npy", "jngram.json"])
@pytest.mark.parametrize(
    "harm", [lambda b: b[:-3], lambda b: b[:-9] + b"\1" + b[-8:], lambda b: b""]
)
def test_damage_is_found(saved, name, harm):
    (saved / name).write_bytes(harm((saved / name).read_bytes()))
    with pytest.raises(StorageError, match="damaged"):
        Bundle.from_disk(saved, "toy", 2)


def test_a_failed_save_leaves_the_old_copy_and_nothing_else(saved):
    with pytest.raises(ValueError, match="allow_pickle"):
        Bundle("toy", 2, {}, {"bad": np.array([None])}).to_disk(saved)
    assert Bundle.from_disk(saved, "toy", 2).meta == {"name": "猫"}
    assert list(saved.parent.iterdir()) == [saved]


def test_a_folder_with_a_users_file_is_left_alone(bundle, saved):
    (saved / "notes.txt").write_text("mine")
    with pytest.raises(StorageError, match="left alone"):
        bundle.to_disk(saved)
    assert (saved / "notes.txt").read_text() == "mine"


def test_a_failed_write_leaves_the_old_file(tmp_path):
    path = tmp_path / "out.txt"
    path.write_text("old")
    with pytest.raises(KeyboardInterrupt), replacing_file(path) as new:
        new.write_text("half")
        raise KeyboardInterrupt
    assert [file.read_text() for file in tmp_path.iterdir()] == ["old"]
