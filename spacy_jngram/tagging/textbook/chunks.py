"""Cut a run of English text with no whitespace into tokens, much as UD English-EWT does.

The cuts depend on the run alone, so the tokenizer works them out once for each different run.
What depends on context, such as whether "1." is a label, is left to the tagger.
"""

import re

from ...text.sentences import ABBREVIATIONS, CAPITALISED_ABBREVIATIONS
from . import wordlists

# The patterns read a copy in which each variant stands as the one plain character that it means.
_PLAIN = {code: code - 0xFEE0 for code in range(0xFF01, 0xFF5F)} | {
    ord(variant): ord(plain)
    for plain, variants in {"'": "‘’ʼ´′‛`｀", "-": "‐‑"}.items()
    for variant in variants
}

# Latin, Greek and Cyrillic letters, combining accents and ligatures. Other scripts are glosses.
_LETTERS = "A-Za-zªµºÀ-ÖØ-öø-ͯΆΈ-ԯḀ-ỿﬀ-ﬆ"
_ALNUM = f"[{_LETTERS}0-9]"
_END = f"(?!{_ALNUM})"
_WORD = f"{_ALNUM}+(?:(?:['_\u00ad]|(?<=[A-Z])&(?=[A-Z])){_ALNUM}+)*"
_SOUNDS = rf"(?=[a-z'(]{{0,30}}[áéíóúàèìòùæðŋθɐ-ͯ])[{_LETTERS}'():|]{{1,40}}"
_ENDINGS = "com|org|net|edu|gov|info|io|uk|jp|html?|pdf|docx?|xlsx?|pptx?|txt|csv|jpe?g|png|gif|mp3"
_UNITS = "[ap]m|[ap]\\.m\\.|[kcm]?m|[km]?g|ml|mph|kph|lbs?|oz|ft|[kmgt]b|[km]w|mins?|hrs?"


def _any_of(words: frozenset[str]) -> str:
    return "|".join(map(re.escape, sorted(words, key=lambda word: (-len(word), word))))


# The first that matches is the next token. Repeats that may fail are bounded, to keep time linear.
_PATTERNS = (
    # Web and e-mail addresses, and the names of files.
    r"(?i:[a-z][a-z+]{1,15}://|www\.|mailto:)[!#-;=?-~]{0,2000}[A-Za-z0-9/=#_]",
    r"[A-Za-z0-9][-+.\w]{0,63}@[A-Za-z0-9][-.A-Za-z0-9]{0,250}[A-Za-z0-9]",
    rf"[A-Za-z0-9][-.A-Za-z0-9_]{{0,63}}\.(?:{_ENDINGS}){_END}(?:/[-./A-Za-z0-9_]*[A-Za-z0-9/])?",
    # Abbreviations and initials. "I." is far more often the pronoun at the end of a sentence.
    rf"(?i:{_any_of(ABBREVIATIONS)})\.(?!\.\.)",
    rf"(?=[A-Z])(?i:{_any_of(CAPITALISED_ABBREVIATIONS)})\.(?!\.\.)",
    rf"[A-Za-z](?:\.[A-Za-z]{_END})+(?:\.(?!\.\.))?",
    r"[A-HJ-Z]\.(?!\.)",
    rf"(?i:w/o|b/c|n/a){_END}|[A-Z]{{1,2}}\$|C\+\+|[CF]#",
    # Telephone numbers, dates, decades, and figures with their separators.
    rf"(?:\d{{3}}-)?\d{{3}}-\d{{4}}{_END}|\d{{4}}-\d\d-\d\d{_END}|'\d\ds?{_END}(?!')|\d*0's{_END}",
    rf"\d+(?=(?i:{_UNITS}){_END})|\d+(?:(?:[.:/]\d|,\d{{3}}(?!\d))\d*)+(?:(?:th|s|bn|tn){_END})?",
    rf"(?i:{_any_of(wordlists.CLIPPED)}){_END}(?!')",
    # Words. A prefix or a single letter keeps its hyphen: "non-stop", "T-shirt".
    rf"(?P<word>(?:(?i:{_any_of(wordlists.PREFIXES)}|[b-hj-z])-(?=[{_LETTERS}]))?{_WORD})",
    # A pronunciation, a raised footnote number, and a gloss in another script.
    rf"\[{_SOUNDS}\]|/{_SOUNDS}/",
    r"[⁰¹²³⁴-⁹]+",
    rf"(?:(?![{_LETTERS}①-⓿❶-➓])[^\W\d_]|[\u0900-\u0dff\u0e31-\u0e4e\u3099\u309a])+",
    # Smileys, runs of one mark, and any other character with what modifies it.
    r"[:;=]-?[()DP]$|\.{2,}|[!?]+|''|(?P<mark>[-—―…_*=+~#<>/$])(?P=mark)*",
    r"(?s:.)(?:[\ufe0f\u20e3\U0001f3fb-\U0001f3ff]|\u200d.)*",
)
_TOKEN = re.compile("|".join(_PATTERNS))
_CLITIC = re.compile(r"(?i)(?<=.)(?:n't|'(?:s|m|d|re|ve|ll))$")
_LONGEST_CLITIC = len("n't")
_FUSED = {word.replace("|", ""): word.index("|") for word in wordlists.FUSED}


def split_chunk(chunk: str) -> list[str]:
    """Return the tokens of a text that holds no whitespace. Joined, they are the text.

    Examples:
        >>> split_chunk("(DON´T）")
        ['(', 'DO', 'N´T', '）']
    """
    if chunk.isascii():
        if chunk.isalpha() and chunk.lower() not in _FUSED:
            return [chunk]
        plain = chunk.replace("`", "'")
    else:
        plain = chunk.translate(_PLAIN)
    starts = []
    for match in _TOKEN.finditer(plain):
        starts.append(match.start())
        if word := match["word"]:
            starts += [match.start() + cut for cut in _cuts_in(word)]
    return [chunk[start:end] for start, end in zip(starts, [*starts[1:], None], strict=True)]


def _cuts_in(word: str) -> list[int]:
    """Return where the further words of a contraction start: should|n't|'ve."""
    cuts, end = [], len(word)
    while clitic := _CLITIC.search(word, max(end - _LONGEST_CLITIC, 0), end):
        cuts.append(end := clitic.start())
    # In capitals these are more often names: IM, HES.
    if not cuts and word.lower() in _FUSED and (not word.isupper() or end > _LONGEST_CLITIC):
        return [_FUSED[word.lower()]]
    return cuts[::-1]
