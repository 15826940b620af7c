"""The index of words that users build, grow, save, open and search."""

from collections.abc import Iterable, Iterator
from copy import copy
from typing import Any

import numpy as np

from ..errors import SettingError, check_choice, check_range
from ..index.collecting import Collected, Texts, each_document
from ..index.concordance import Concordance, first_matches, hits
from ..index.opening import saved_words
from ..index.searching import Matches
from ..index.suffix_index import SuffixIndex
from ..index.word_collecting import collect_words
from ..index.word_text import WordText
from ..storage.bundles import PathArg
from ..tagging.words.classes import WordClasses
from ..writers.columns import Column
from . import collocates
from .automaton import find
from .cql import parse
from .models import IndexModel, chosen_model
from .ngrams import sorted_symbols, word_ngrams
from .patterns import Pattern, Series
from .vocabulary import Vocabulary
from .wildcards import as_cut, wildcard_value

UNITS = ("word", "lemma", "headword")


class WordIndex:
    """A corpus with each token's form, lemma and tags, and the ends of its sentences.

    Make one with `build` or `load`. A query is one or more words, in which `*` stands for any
    characters and `?` for one; or with `cql=True` it is CQL. No match leaves its sentence, or lies
    inside another.

    Attributes:
        characters: The `SuffixIndex` of the same text.

    Examples:
        >>> index = WordIndex.build(["She looked up.", "He looks tired."])
        >>> index.count("look*"), index.count('[lemma="look"] [pos="ADJ"]', cql=True)
        (2, 1)
    """

    def __init__(self, characters: SuffixIndex) -> None:
        if characters.words is None:
            raise SettingError("This index holds no words. Give it to WordIndex.of, with a model.")
        self.characters = characters
        self.words: WordText = characters.words
        self._vocabulary = Vocabulary(self.words)

    def __len__(self) -> int:
        """Return the number of tokens, punctuation included."""
        return int(self.words.counts[1:].sum())

    @classmethod
    def build(
        cls,
        texts: Texts,
        model: PathArg | None = None,
        *,
        lang: str | None = None,
        path: PathArg | None = None,
        memory: int | str | None = None,
        client: Any = None,
        workers: int = 1,
    ) -> "WordIndex":
        """Index a corpus and its words. The other arguments are those of `SuffixIndex.build`.

        Args:
            texts: Strings or `Document`s. No sentence runs on from one to the next.
            model: "en", "ja", "zh", "th", or a saved or installed pipeline. By default it is the
                ready-made one for `lang`.
            lang: The language of the text; by default it is guessed.
            workers: The most processes that analyse a large corpus, unless `memory` is given. With
                several, a script needs `if __name__ == "__main__":`.
        """
        chosen, documents = chosen_model(each_document(texts), model, lang, workers)
        if path is None and memory is None and client is None:
            return cls.of(SuffixIndex.build(documents), chosen)
        return cls(SuffixIndex.write(documents, path, memory, client, None, chosen))

    @classmethod
    def of(cls, characters: SuffixIndex, model: PathArg | IndexModel) -> "WordIndex":
        """Return the words of an index's text. Unless it has this model's, they are found now."""
        model = model if isinstance(model, IndexModel) else IndexModel(model)
        if characters.words is None or characters.words.model.digest != model.label.digest:
            characters = copy(characters)
            indexed = Collected(characters.array.text, characters.alphabet, characters.origins)
            characters.words = collect_words(indexed, model)
        return cls(characters)

    @classmethod
    def load(cls, path: PathArg, *, verify: bool = True) -> "WordIndex":
        """Return a saved index, as `SuffixIndex.load` does. Refuse one that holds no words."""
        characters = SuffixIndex.load(path, verify=verify)
        saved_words(characters, path)
        return cls(characters)

    def to_disk(self, path: PathArg) -> None:
        """Save the index as the folder `path`, which `SuffixIndex.load` opens too."""
        self.characters.to_disk(path)

    def add(
        self,
        texts: Texts,
        model: PathArg | None = None,
        *,
        memory: int | str | None = None,
        client: Any = None,
        workers: int = 1,
    ) -> "WordIndex":
        """Return a new index with more documents, as `SuffixIndex.add` does.

        Only the new text is analysed, unless the model is another than before or has changed.
        """
        chosen = IndexModel(model or self.words.model.name, workers)
        return type(self)(self.characters.grown(texts, memory, client, chosen))

    def count(
        self, query: str, *, by: str = "word", cql: bool = False, ignore_case: bool = False
    ) -> int:
        """Return the number of matches.

        Args:
            query: What to look for.
            by: What a word of the query is: "word", "lemma" or "headword". In CQL, that is a
                string outside brackets.
            cql: Read the query as CQL.
            ignore_case: Match upper and lower case alike.

        Raises:
            SettingError: The query has a mistake, at which the message points.
        """
        return len(self._find(query, by, cql, ignore_case).starts)

    def spans(
        self, query: str, *, by: str = "word", cql: bool = False, ignore_case: bool = False
    ) -> Matches:
        """Return where each match starts and ends in the text of `characters`, as two arrays."""
        return self._in_characters(self._find(query, by, cql, ignore_case))

    def kwic(
        self,
        query: str,
        *,
        by: str = "word",
        cql: bool = False,
        ignore_case: bool = False,
        context: int = 20,
        sort: str = "position",
        limit: int | None = None,
    ) -> Concordance:
        """Return the matches in their contexts. See `count` and `SuffixIndex.kwic`.

        Sorting is by the words on that side, read outwards and without regard to case.

        Examples:
            >>> (row,) = WordIndex.build(["She went home."]).kwic("go", by="lemma")
            >>> row.left, row.keyword, row.right
            ('She ', 'went', ' home.')
        """
        found = self._find(query, by, cql, ignore_case)
        order = np.zeros(1, np.int64)
        if sort != "position":
            order = self._symbols("word", ignore_case=True, punctuation=True).codes.astype(np.int64)
        chosen = found.take(first_matches(self.words.tokens, order, found, sort, limit))
        rows = hits(self.characters, self._in_characters(chosen), context, unwrap=True)
        return Concordance(len(found.starts), rows)

    def collocates(
        self,
        query: str,
        *,
        by: str = "lemma",
        cql: bool = False,
        ignore_case: bool = False,
        window: int = 5,
        left: int | None = None,
        right: int | None = None,
        pos: str | Iterable[str] = (),
        min_count: int = 1,
        sort: str = "log_dice",
        limit: int | None = None,
    ) -> list[collocates.Collocate]:
        """Return the words that stand near the matches, in their sentences, best first.

        Args:
            query: As for `count`, like `cql`.
            by: What a word of the query is, and what a collocate is.
            ignore_case: Match in any case, and list collocates in lower case.
            window: How many tokens to look at on each side, punctuation included.
            left: The same for the left side alone.
            right: The same for the right side alone.
            pos: List only words with one of these tags. By default, all but punctuation.
            min_count: Leave out those that stand there less often.
            sort: "log_dice", "count", "mi", "t_score" or "log_likelihood".
            limit: Keep only this many of the best.

        Examples:
            >>> index = WordIndex.build(["It did serious damage.", "The damage was serious."])
            >>> (row,) = index.collocates("damage", pos="ADJ")
            >>> row.collocate, row.left, row.right, row.log_dice
            ('serious', 1, 1, 14.0)
        """
        sides = window if left is None else left, window if right is None else right
        for name, width in zip(("window", "left", "right"), (window, *sides), strict=True):
            check_range(name, width, 0, collocates.MAX_WINDOW)
        check_range("min_count", min_count, 1)
        check_choice("sort", sort, collocates.SORTS)
        check_range("limit", limit or 0, 0)
        found = self._find(query, by, cql, ignore_case)
        is_listed = self._vocabulary.is_wordlike
        if classes := WordClasses(pos):
            is_listed = self._vocabulary.in_classes(classes)
        units = self._units(by, ignore_case)
        return collocates.collocates(
            self.words, found, units, is_listed, sides, min_count, sort, limit
        )

    def ngrams(
        self,
        n: int,
        min_count: int = 1,
        *,
        by: str = "word",
        by_count: bool = False,
        ignore_case: bool = False,
        punctuation: bool = False,
    ) -> Iterator[tuple[str, int]]:
        """Yield each run of `n` words within a sentence, with spaces between them, and its count.

        Args:
            n: As for `SuffixIndex.ngrams`, like `min_count` and `by_count`.
            by: "word", "lemma" or "headword".
            ignore_case: Count in lower case.
            punctuation: Count punctuation as words. Otherwise no run crosses it.

        Examples:
            >>> list(WordIndex.build(["I went, and I go."]).ngrams(2, 2, by="lemma"))
            [('I go', 2)]
        """
        check_range("n", n, 1)
        check_range("min_count", min_count, 1)
        symbols = self._symbols(by, ignore_case, punctuation)
        return word_ngrams(self.words, symbols, n, min_count, by_count)

    def _units(self, by: str, ignore_case: bool) -> Column:
        check_choice("by", by, UNITS)
        return self._vocabulary.column(by, *([str.lower] if ignore_case else []))

    def _symbols(self, by: str, ignore_case: bool, punctuation: bool) -> Column:
        is_counted = np.arange(len(self.words.counts)) > 0
        if not punctuation:
            is_counted = self._vocabulary.is_wordlike
        return sorted_symbols(self._units(by, ignore_case), is_counted)

    def _find(self, query: str, by: str, cql: bool, ignore_case: bool) -> Matches:
        pattern = self._pattern(query, by, cql, ignore_case)
        return find(pattern, self.words, self._vocabulary.meeting)

    def _pattern(self, query: str, by: str, cql: bool, ignore_case: bool) -> Pattern:
        check_choice("by", by, UNITS)
        if not isinstance(query, str) or not query.strip():
            raise SettingError(f"The query is {query!r}. Give the words to look for.")
        query = self.characters.searcher.as_read(query)
        if cql:
            return parse(query, by, ignore_case)
        values = (wildcard_value(term, by, ignore_case) for term in query.split())
        return Series(
            tuple(as_cut(each, self.characters, self.words, self._vocabulary) for each in values)
        )

    def _in_characters(self, found: Matches) -> Matches:
        return Matches(self.words.starts(found.starts), self.words.ends(found.ends - 1))
