import random
from contextlib import suppress

from contradictions import contradicted, read_bundle

from spacy_jngram import JngramError
from spacy_jngram.search.word_index import WordIndex


def test_words_that_contradict_each_other_are_refused_or_harmless(tmp_path):
    WordIndex.build(["A dog barks. The dog ran.", "Cats see a dog."]).to_disk(tmp_path / "whole")
    bundle = read_bundle(tmp_path / "whole")
    for seed in range(25):
        contradicted(bundle, random.Random(seed).randrange).to_disk(tmp_path / str(seed))
        with suppress(JngramError):
            index = WordIndex.load(tmp_path / str(seed))
            assert index.kwic('[]+ "dog"', cql=True, sort="left").total <= len(index)
            index.collocates("dog")
            list(index.ngrams(2))
