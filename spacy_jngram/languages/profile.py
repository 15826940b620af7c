"""The facts that a language module can state. Each has a default that assumes nothing.

Patterns are strings, which are compiled on first use, so that a language costs nothing to import.
All lists of words and patterns are model-written, and were checked by reading lists of terms.
"""

from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, field

# The part that a word can play in a term, as one letter. `Grammar` has patterns over these.
ROLES = {
    "N": "a noun or a name",
    "F": "a word in Latin letters",
    "T": "a noun of time or place, which can serve as an adverb",
    "9": "a numeral",
    "C": "a counter or measure word",
    "P": "a prefix",
    "S": "a suffix that makes a noun",
    "M": "a suffix that makes a modifier",
    "W": "a word after a noun that says where or when",
    "A": "an adjective",
    "J": "an adjective that inflects",
    "V": "a verb",
    "D": "an adverb",
    "L": "a word that leads to a noun, such as a genitive particle",
    "Q": "a particle that shows the word before it to be an adjective",
    "-": "a mark that may stand inside a name",
    ".": "other punctuation, or the edge of a line",
    "x": "any other word",
}
UNIVERSAL_ROLES = {
    **dict.fromkeys(("NOUN", "PROPN", "X"), "N"),
    **dict.fromkeys(("PUNCT", "SYM", "SPACE"), "."),
    "NUM": "9",
    "ADJ": "A",
    "VERB": "V",
    "ADV": "D",
}


@dataclass(frozen=True)
class Grammar:
    """How to judge a string by what the ready-made analyzer says of its words.

    A word's role comes from its Universal tag. Each of the next three in turn may overrule it.

    Attributes:
        tags: The role of each of the language's own tags, by its start. The longest start wins.
        features: The role of a word whose morphological features hold this string.
        words: For a role, a pattern for the words that always have it.
        broken: Patterns that are found in the roles of a string that is no term. The string is
            between angle brackets, with one word on each side, as in `x<NNS>.`
        doubts: Where tags are too unsure for that, patterns with the log-odds that each adds to a
            string's being broken. A doubtful string is listed only if it scores well.
    """

    tags: Mapping[str, str] = field(default_factory=dict)
    features: Mapping[str, str] = field(default_factory=dict)
    words: Mapping[str, str] = field(default_factory=dict)
    broken: Sequence[str] = ()
    doubts: Mapping[str, float] = field(default_factory=dict)


@dataclass(frozen=True)
class Markers:
    """How authors introduce a term. Texts mix languages, so all languages' markers are looked for.

    Attributes:
        after_term: Words that follow the term that they define: "X refers to".
        before_term: Words that the term follows: "is called X".
        before_clause: Words that open a clause whose last words are the term: 称 G 为交换群.
        false_alarms: Patterns that match at the end of a marker where it defines nothing.
        alternatives: Words between two names of what is defined.
        short_names: Patterns for a bracket that introduces a short name, which is their group.
        heading_separators: Words that join the subjects of a heading.
        copulas: What follows a term that is the subject of a statement.
        readings: Patterns for a bracket that may give the reading of the term before it.
    """

    after_term: Sequence[str] = ()
    before_term: Sequence[str] = ()
    before_clause: Sequence[str] = ()
    false_alarms: Sequence[str] = ()
    alternatives: Sequence[str] = ()
    short_names: Sequence[str] = ()
    heading_separators: Sequence[str] = ()
    copulas: Sequence[str] = ()
    readings: Sequence[str] = ()


@dataclass(frozen=True)
class Spaced:
    """What the stop words of a language that is written with spaces do not tell.

    Attributes:
        links: The prepositions that join two nouns into one term, as in "angle of attack".
        links_make_compounds: Whether a term may have two links, each with its article.
        articles: The words that show that a noun follows.
        nouns: Nouns that spaCy counts among the stop words. Only tags could tell otherwise.
        no_terms: Dates, titles and pointers; and pronouns that are tagged as nouns.
        plurals: Endings of regular plurals, and what the singular has in their place.
        stems: Given all words of a corpus, maps those that end in a particle to their noun, and
            those that can be no part of a term to "".
    """

    links: Collection[str] = ()
    links_make_compounds: bool = False
    articles: Collection[str] = ()
    nouns: Collection[str] = ()
    no_terms: Collection[str] = ()
    plurals: Mapping[str, str] = field(default_factory=dict)
    stems: Callable[[Sequence[str]], Mapping[str, str]] | None = None


@dataclass(frozen=True)
class Unspaced:
    """What shows the edges of words and terms in a language that is written without spaces.

    Attributes:
        letters: The first and last code point of the letters that tell the language.
        letter_weight: What such a letter counts for, against those of other languages.
        characters_a_word: The mean length of a word in running text.
        head_first: Whether a noun stands before its modifiers.
        shows_nouns: Whether frequent use by itself, between other words, shows a noun.
        leading_vowels: Letters that are written before their consonant, and so end no word.
        trailing_vowels: Letters that start no word.
        neighbours: The characters that say something of a string beside them, under the names of
            `terms.unspaced.kinds.Kind`.
        function_words: Words that start with a content character, by their first two characters.
        never_bound: Function characters that are never part of a longer word.
        prefixes: Adverbs of one character that terms are built with too.
        place_suffixes: Suffixes that say where or when, as in 配列内 and 変換後.
        open_suffixes: Suffixes that only say "and so on".
        phrase_non_starters: Characters that start no set phrase.
        no_terms: Patterns that match at the start of a string that is no term.
        grammar: What the tags show, if the language has a ready-made analyzer. Without this,
            the analyzer is not asked.
    """

    letters: tuple[int, int] = (0, 0)
    letter_weight: int = 1
    characters_a_word: float = 4
    head_first: bool = True
    shows_nouns: bool = True
    leading_vowels: str = ""
    trailing_vowels: str = ""
    neighbours: Mapping[str, str] = field(default_factory=dict)
    function_words: Sequence[str] = ()
    never_bound: str = ""
    prefixes: str = ""
    place_suffixes: str = ""
    open_suffixes: str = ""
    phrase_non_starters: str = ""
    no_terms: Sequence[str] = ()
    grammar: Grammar | None = None


@dataclass(frozen=True)
class Spelling:
    """How the spellings of one word differ, beyond width, case and connectors.

    Attributes:
        headword: Given a word, its lemma, headword and Universal tag from the analyzer, returns
            the spelling that stands for it. Without this, the analyzer is not asked.
        fold: Returns what all spellings have in common.
        guesses: Yields other spellings that are worth looking for.
    """

    headword: Callable[[str, str, str, str], str] | None = None
    fold: Callable[[str], str] = str
    guesses: Callable[[str], Iterable[str]] = lambda text: ()


@dataclass(frozen=True)
class Profile:
    """All that is known of one language. Its module calls this `PROFILE`.

    Attributes:
        is_spaced: Whether words are written with spaces. It says which of the next two applies.
    """

    is_spaced: bool = True
    spaced: Spaced = Spaced()
    unspaced: Unspaced = Unspaced()
    markers: Markers = Markers()
    spelling: Spelling = Spelling()
