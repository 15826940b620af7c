from spacy_jngram.text.frequency import english_zipf


def test_words_come_commonest_first():
    zipf = english_zipf()
    assert next(iter(zipf)) == "the"
    assert list(zipf.values()) == sorted(zipf.values(), reverse=True)
    assert zipf["garden"] > zipf["trellis"]
    assert all(word.isalpha() and word.islower() for word in zipf)
