import pytest


@pytest.fixture
def model(jngram, tmp_path):
    jngram("learn", "-", "-o", tmp_path / "model", "--no-terms", stdin="東京大学\n東京\n大学")
    return tmp_path / "model"


def tokens(jngram, model, text):
    return jngram("tokenize", "-", "-m", model, stdin=text).stdout.split()


def test_a_word_list_from_windows_is_added_in_place(jngram, model, tmp_path):
    (tmp_path / "words.txt").write_bytes("\ufeffＡＩ翻訳\r\n量子もつれ\r\n".encode())
    jngram("edit", model, "--words", tmp_path / "words.txt")
    assert tokens(jngram, model, "AI翻訳と量子もつれ") == ["AI翻訳", "と", "量子もつれ"]


def test_edited_units_are_loaded(jngram, model, tmp_path):
    listed = jngram("units", model).stdout
    assert listed == "unit\tscore\n大学\t4.0\n東京\t4.0\n"
    (tmp_path / "units.tsv").write_text(listed + "東京大学\n", "utf-8")
    jngram("edit", model, "--units", tmp_path / "units.tsv", "-o", tmp_path / "new")
    assert tokens(jngram, model, "東京大学") == ["東京", "大学"]
    assert tokens(jngram, tmp_path / "new", "東京大学") == ["東京大学"]


@pytest.mark.parametrize("option", ["--words", "--units"])
def test_a_bad_count_names_its_file_line_and_form(jngram, model, tmp_path, option):
    (tmp_path / "list.tsv").write_text("東京\t3\n大学\tn/a\n", "utf-8")
    message = jngram("edit", model, option, tmp_path / "list.tsv", fails=True).stderr
    assert all(part in message for part in ("list.tsv, line 2", "'n/a'", "1200"))


def test_evaluate_scores_words(jngram, model, tmp_path):
    rows = [f"{n}\t{form}" + "\t_" * 8 for n, form in enumerate(["東京", "大", "学"], 1)]
    (tmp_path / "gold.conllu").write_text("\n".join(rows), "utf-8")
    assert "token_f\t0.4\n" in jngram("evaluate", model, tmp_path / "gold.conllu").stdout
    assert "token_f\t0.0\n" in jngram("evaluate", tmp_path / "gold.conllu").stdout
