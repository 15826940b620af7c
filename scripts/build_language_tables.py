"""Write the common words and letters by which languages and encodings are guessed.

    python scripts/build_language_tables.py --data DIR

They come from wordfreq, but for Thai, which it lacks: those come from `DIR/th/tud-train.conllu.xz`.
"""

import argparse
import math
import textwrap
from collections import Counter, defaultdict
from pathlib import Path

import wordfreq

from spacy_jngram import read_documents

TEXT = Path(__file__).resolve().parents[1] / "spacy_jngram/text"
WORDS_OF = (
    "en fr de es nl it pt ca sv da nb fi pl cs sk sl hu ro tr id vi lt lv is ru uk bg mk ar fa ur"
)
LETTERS_OF = "fr de es it pt sv da fi is pl cs sk sl hu ro tr lt lv ru uk bg el he ar th ko"
COMMON_WORDS = 50
RAREST = 9.0  # Nats. A rarer letter is most likely from a foreign word.
# Forms that wordfreq folds away, and the older letters that the code pages have.
UNFOLDED = {"de": ("ä", "ß"), "el": ("σ", "ς")}
AS_IN_CODE_PAGES = str.maketrans("șț", "şţ")


def common_words(lang: str) -> str:
    words = [
        word for word in wordfreq.top_n_list(lang, 2 * COMMON_WORDS, "small") if word.isalpha()
    ]
    lines = textwrap.wrap(" ".join(words[:COMMON_WORDS]), 86)
    return "(\n" + ' "\n'.join(f'        "{line}' for line in lines) + '"\n    )'


def letter_counts(lang: str, data: Path) -> Counter:
    if lang == "th":
        texts = (each.text for each in read_documents([data / "th/tud-train.conllu.xz"]))
        return Counter(char for text in texts for char in text if "ก" <= char <= "๛")
    counts = Counter()
    for word, frequency in wordfreq.get_frequency_dict(lang, "small").items():
        # As in the sample that an encoding is guessed from, words in ASCII are left out.
        if word.isalpha() and not word.isascii():
            for char in word.translate(AS_IN_CODE_PAGES):
                counts[char] += frequency
    if lang in UNFOLDED:
        model, form = UNFOLDED[lang]
        counts[form] = counts[model] / 2
    return +counts


def letters(lang: str, data: Path) -> str:
    counts, bands = letter_counts(lang, data), defaultdict(str)
    total = counts.total()
    for char, count in counts.most_common():
        if (nats := round(2 * math.log(total / count)) / 2) <= RAREST:
            bands[nats] += char
    pieces = (piece for nats, chars in bands.items() for piece in (nats, *textwrap.wrap(chars, 40)))
    width = 46 if lang == "ko" else 86
    lines = textwrap.wrap(" ".join(map(str, pieces)), width)
    return "(\n" + ' "\n'.join(f'        "{line}' for line in lines) + '"\n    )'


def write(path: Path, summary: str, name: str, entries: dict[str, str]) -> None:
    docstring = f'"""{summary}\n\nWritten by `scripts/build_language_tables.py`.\n"""\n'
    body = "".join(f'    "{lang}": {entry},\n' for lang, entry in entries.items())
    path.write_text(f"{docstring}\n# fmt: off\n{name} = {{\n{body}}}\n", "utf-8")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--data", type=Path, required=True, help="see docs/benchmarks.md")
    data = parser.parse_args().data
    summary = "The commonest words of the languages that share a script, commonest first."
    words = {lang: common_words(lang) for lang in WORDS_OF.split()}
    write(TEXT / "common_words.py", summary, "COMMON_WORDS", words)
    summary = "Each language's letters after their cost in nats, in its words that go beyond ASCII."
    table = {lang: letters(lang, data) for lang in LETTERS_OF.split()}
    write(TEXT / "encoding/letters.py", summary, "LETTERS", table)


if __name__ == "__main__":
    main()
