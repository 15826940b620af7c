import pickle
import subprocess
import sys

import pytest
import spacy
from spacy.tokens import DocBin
from spacy.vocab import Vocab

from spacy_jngram.errors import InputError, SettingError, StorageError

TEXT = "The blorfs, too."
EXPECTED = [("the", ["ar1"]), ("blorf", ["aj2"]), (",", ["cm1"])]


def outcome(doc):
    return [(token.lemma_, token._.jngram_tags) for token in doc[:3]]


@pytest.fixture(scope="module")
def nlp(tmp_path_factory):
    """A pipeline whose file, saved as Japanese Windows does, no longer exists."""
    path = tmp_path_factory.mktemp("own") / "own.dic"
    path.write_bytes("'一般の単語です\r\nar,the\r\naj,blorf,blorfs\r\ncm,\\c\r\n".encode("cp932"))
    files = {"jngram_tagger": {"dictionary": str(path)}}
    nlp = spacy.blank("en", config={"initialize": {"components": files}})
    nlp.add_pipe("jngram_tagger", config={"overwrite": False})
    nlp.initialize()
    path.unlink()
    return nlp


def test_a_new_process_loads_it_and_spawns_workers(nlp, tmp_path):
    nlp.to_disk(tmp_path / "model")
    script = (
        "import multiprocessing, spacy, sys\n"
        "multiprocessing.set_start_method('spawn')\n"
        "(doc,) = spacy.load(sys.argv[1]).pipe(sys.argv[2:], n_process=2)\n"
        "print([(token.lemma_, token._.jngram_tags) for token in doc[:3]])"
    )
    command = [sys.executable, "-c", script, tmp_path / "model", TEXT]
    assert subprocess.check_output(command, text=True, timeout=120).strip() == str(EXPECTED)


def test_bytes(nlp):
    other = spacy.blank("en")
    other.add_pipe("jngram_tagger")
    assert outcome(other.from_bytes(nlp.to_bytes())(TEXT)) == EXPECTED


def test_pickle(nlp):
    other = pickle.loads(pickle.dumps(nlp))
    assert outcome(other(TEXT)) == EXPECTED
    assert other.get_pipe("jngram_tagger").overwrite is False


def test_docbin(nlp):
    data = DocBin(docs=[nlp(TEXT)], store_user_data=True).to_bytes()
    (doc,) = DocBin(store_user_data=True).from_bytes(data).get_docs(Vocab())
    assert outcome(doc) == EXPECTED


def test_its_files_stay_unless_good_ones_replace_them(nlp, tmp_path):
    tagger = nlp.get_pipe("jngram_tagger")
    (tmp_path / "bad.txt").write_text("ar vx")
    tagger.initialize()
    with pytest.raises(InputError, match=r"bad\.txt, line 1"):
        tagger.initialize(rejection=tmp_path / "bad.txt")
    with pytest.raises(InputError, match=r"missing\.dic"):
        tagger.initialize(dictionary=tmp_path / "missing.dic")
    with pytest.raises(SettingError, match="adoption is 3"):
        tagger.initialize(adoption=3)
    with pytest.raises(StorageError, match="damaged"):
        tagger.from_bytes(tagger.to_bytes()[:-9])
    assert outcome(nlp(TEXT)) == EXPECTED
