import pytest

from spacy_jngram.index.collecting import Collected
from spacy_jngram.index.suffix_index import SuffixIndex
from spacy_jngram.index.word_collecting import collect_words
from spacy_jngram.index.word_text import ModelLabel
from spacy_jngram.search.word_index import WordIndex
from spacy_jngram.writers.columns import Tokens


class Letters:
    """Cuts at spaces. A lemma is in lower case, a capital makes a VERB, and "." ends a sentence."""

    label = ModelLabel("letters", "xx", "letters")
    workers = 1

    def pieces(self, text):
        return [text]

    def __call__(self, passages):
        documents = [text.split() for texts in passages for text in texts]
        tokens = Tokens.of_words(
            [
                (
                    words,
                    [at + 1 < len(words) for at in range(len(words))],
                    [words[at - 1] == "." for at in range(len(words))],
                )
                for words in documents
            ]
        )
        tokens.fields["lemma"] = tokens.forms.map(str.lower)
        tokens.fields["pos"] = tokens.forms.map(lambda word: "VERB" if word.isupper() else "NOUN")
        return tokens


@pytest.fixture(scope="module")
def letters():
    """Return the function that indexes texts by the model above."""

    def build(*texts):
        index = SuffixIndex.build(texts)
        indexed = Collected(index.array.text, index.alphabet, index.origins)
        index.words = collect_words(indexed, Letters())
        return WordIndex(index)

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr("spacy_jngram.index.word_text._STRETCH", 16)
        yield build
