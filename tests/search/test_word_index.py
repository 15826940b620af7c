import json
import pickle

import numpy as np
import pytest

import spacy_jngram
from spacy_jngram import InputError, SettingError, SuffixIndex
from spacy_jngram.search.word_index import WordIndex


@pytest.fixture(scope="module")
def texts(japanese):
    return [*japanese[:20], "", "  二つの　空白 と\n改行 ", "\n", *japanese[20:30]]


@pytest.fixture(scope="module")
def whole(texts):
    return WordIndex.build(texts)


def contents(index):
    words = index.words
    tokens = np.arange(len(words.tokens))
    return [words.types[kind] for kind in words.tokens], words.starts(tokens).tolist()


def test_it_holds_each_token_of_the_model_at_its_place(texts, whole):
    from spacy_jngram.analysis.ready_made import analyze

    tokens = analyze("ja", texts)
    columns = [tokens.forms, *(tokens.fields[name] for name in ("lemma", "pos", "tag"))]
    expected = list(zip(*(column.take(tokens.words).tolist() for column in columns), strict=True))
    assert [kind[:4] for kind in contents(whole)[0] if kind.word] == expected
    rows = whole.kwic("[]", cql=True, context=0)
    assert [row.keyword for row in rows] == [token[0] for token in expected]
    assert all(texts[row.document].startswith(row.keyword, row.offset) for row in rows)


def test_a_position_leads_back_to_its_token(whole):
    starts, positions = contents(whole)[1], range(len(whole.characters.array.text) + 600)
    assert (
        whole.words.tokens_from(positions).tolist() == np.searchsorted(starts, positions).tolist()
    )


def test_every_way_to_build_gives_the_same_words(texts, whole, tmp_path, monkeypatch):
    for limit in ("_SMALL_BATCH", "_CHARACTERS_A_WORKER"):
        monkeypatch.setattr(f"spacy_jngram.index.word_collecting.{limit}", 500)
    WordIndex.build(texts[:7], "ja", path=tmp_path / "grown", memory="100kB").add(texts[7:])
    whole.to_disk(tmp_path / "saved")
    others = [
        WordIndex.load(tmp_path / "grown"),
        WordIndex.load(tmp_path / "saved"),
        WordIndex.build(texts[:21], "ja").add(texts[21:22]).add([" "]).add(texts[23:]),
        WordIndex.build(texts, "ja", workers=2),
        pickle.loads(pickle.dumps(whole)),
    ]
    for other in others:
        assert contents(other) == contents(whole)


def test_a_cluster_gives_them_too(cluster, tmp_path):
    texts = ["Dogs bark. A dog barked."] * 3
    with cluster.get_client() as client:
        built = WordIndex.build(texts, "en", path=tmp_path / "index", client=client)
    assert contents(built) == contents(WordIndex.build(texts))


def test_words_are_never_lost_or_mixed(tmp_path, caplog):
    path = tmp_path / "index"
    WordIndex.build(["本を読んだ。"], "en", path=path)
    with pytest.raises(SettingError, match=r"WordIndex\.add"):
        SuffixIndex.add_to(path, ["読む"])
    assert WordIndex.load(path).add(["本を読む。"], "ja").count("読む", by="lemma") == 2
    assert "another model" in caplog.text


def test_an_index_of_characters_stays_in_format_1_and_says_how_to_get_words(tmp_path):
    SuffixIndex.build(["猫"]).to_disk(tmp_path / "old")
    assert json.loads((tmp_path / "old/jngram.json").read_bytes())["format"] == 1
    with pytest.raises(InputError, match=r"jngram index .*old -m MODEL"):
        WordIndex.load(tmp_path / "old")


def test_a_model_without_tags_gives_words_alone(tmp_path):
    spacy_jngram.save_pipeline(spacy_jngram.blank("ja", base="ja"), tmp_path / "cuts")
    index = WordIndex.build(["本を読んだ。"], tmp_path / "cuts")
    assert index.count("本", by="lemma") == 1
    with pytest.raises(SettingError, match="gives words no pos"):
        index.count('[pos="NOUN"]', cql=True)
