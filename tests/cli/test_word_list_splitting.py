import pytest

import spacy_jngram

WORDS = ["お茶", "お茶を飲", "を", "飲み物", "飲", "み"]


@pytest.fixture
def word_list(tmp_path):
    path = tmp_path / "words.txt"
    path.write_text("\r\n".join(WORDS), "utf-8-sig")
    return path


def test_a_word_list_needs_no_learning(jngram, word_list):
    def tokenize(*options):
        return jngram("tokenize", "-", "--units", word_list, *options, stdin="お茶を飲み物").stdout

    assert tokenize() == "お茶 を 飲み物\n"
    assert tokenize("--split", "longest") == "お茶を飲 み 物\n"


def test_words_from_python():
    nlp = spacy_jngram.blank("ja", boundaries="none")
    nlp.tokenizer.load_units(WORDS)
    assert [token.text for token in nlp("お茶を飲み物")] == ["お茶", "を", "飲み物"]


@pytest.mark.parametrize(
    ("options", "said"), [(["--max-units", 5], "--max-units"), (["--split", "best"], "likeliest")]
)
def test_mistakes(jngram, word_list, options, said):
    result = jngram("tokenize", "-", "--units", word_list, *options, stdin="茶", fails=True)
    assert said in result.stderr
