from wordnet_examples import ambiguous_examples

from spacy_jngram import Engine, read_files

SYNSETS = {
    "noun": '00 06 n 02 book 0 volume 0 000 | a work; "a good book"; "book by book"; "two books"',
    "verb": '00 41 v 01 book 0 000 | reserve; "she books a table"; "they booked a table"',
    "adj": '00 00 a 01 happy(a) 0 000 | glad; "a happy smile"',
    "adv": '00 02 r 01 fast 0 000 | quickly; "How fast can he run?"',
}


def test_only_examples_with_one_plain_ambiguous_word_are_taken(tmp_path):
    for part, line in SYNSETS.items():
        (tmp_path / f"data.{part}").write_text(f'  1 A licence | "a good book too"\n{line}\n')
    lexicon = Engine(read_files().sources).lexicon
    found = {
        " ".join(f"{word.form}/{word.upos}".strip("/") for word in sentence.words)
        for sentence in ambiguous_examples(tmp_path, lexicon, 10)
    }
    assert found == {"a good book/NOUN", "She books/VERB a table .", "How fast/ADV can he run ?"}
    assert len(ambiguous_examples(tmp_path, lexicon, 2)) == 2
