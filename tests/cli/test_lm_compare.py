import json

from spacy_jngram.reading.conllu import Word, format_conllu


def test_the_table_says_what_was_counted(jngram, examples):
    result = jngram("lm", "compare", examples / "ja", "--order", 2, "--max-characters", 2000)
    header, first, *_ = (line.split("\t") for line in result.stdout.splitlines())
    assert header[5:] == ["app_2", "bits_2", "unknown", "kinds"]
    assert first[0] == "characters"
    for said in ("a sample of", "witten-bell", "end symbols", "Best bits per character"):
        assert said in result.stderr


def test_gold_comes_from_the_corpus_or_from_an_option(jngram, tmp_path):
    sentences = [[who, "が", does] for who in ("猫", "子犬") for does in ("走る", "寝る")]
    gold, raw = tmp_path / "gold.conllu", tmp_path / "raw.txt"
    blocks = (format_conllu(Word(form, space_after=False) for form in each) for each in sentences)
    gold.write_text("".join(blocks), "utf-8")
    raw.write_text("\n".join(map("".join, sentences)), "utf-8")
    compare = "lm", "compare", "--order", 1, "--max-units", 5, "--format", "jsonl"
    table = jngram(*compare, gold).stdout
    assert table == jngram(*compare, raw, "--gold", gold).stdout
    row = json.loads(table.splitlines()[1])
    assert (row["units"], row["used"]) == ("gold morphemes", 5)
    assert "morphemes" not in jngram(*compare, gold, "--test", raw).stdout
