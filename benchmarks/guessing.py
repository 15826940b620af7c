"""How often the encoding and the language of a text are guessed rightly.

The texts are the prose in `--data`, and the translated messages of the programs installed on this
system, which are real text in many more languages. The peer for encodings is charset-normalizer.
"""

import argparse
import random
import tempfile
import time
from collections import Counter, defaultdict
from gettext import GNUTranslations
from logging import CRITICAL, getLogger
from pathlib import Path

import charset_normalizer
from common import lines

from spacy_jngram.errors import InputError
from spacy_jngram.files.encoding.decoding import read_text
from spacy_jngram.text.language import guess_language

ENCODINGS = {
    "Japanese": {"ja": "cp932 euc-jp iso-2022-jp"},
    "Chinese": {"zh_CN": "gb18030", "zh_TW": "big5"},
    "Korean": {"ko": "cp949"},
    "Thai": {"th": "tis-620"},
    "Western": {"fr": "cp1252 mac-roman"}
    | dict.fromkeys(["en", "de", "es", "nl", "pt", "it", "sv"], "cp1252"),
    "Other Latin": {
        "pl": "cp1250 iso8859-2",
        "cs": "cp1250 iso8859-2",
        "hu": "cp1250",
        "tr": "cp1254",
        "lt": "cp1257",
    },
    "Cyrillic": {"ru": "cp1251 koi8-r cp866", "uk": "cp1251", "bg": "cp1251"},
    "Greek, Hebrew, Arabic": {"el": "cp1253", "he": "cp1255", "ar": "cp1256"},
}
LANGUAGES = "en fr de es nl it pt sv pl tr ru uk ko ja zh_CN zh_TW th"
PROSE = {
    "ja": "ja/gsd-dev.conllu",
    "zh_CN": "terms/zh-csl/texts",
    "zh_TW": "zh/pud.conllu",
    "th": "th/tud-dev.conllu",
    "fr": "acter-fr/equi/texts",
    "nl": "acter-nl/equi/texts",
    "en": "acter/equi/texts",
}
CATALOGUES = ("glib20", "gtk30", "dpkg", "coreutils", "system-config-printer")
LENGTHS = (10, 30, 100, 1000)


def corpora(lang: str, data: Path, locales: Path) -> list[list[str]]:
    """The messages in a language, and its prose if there is any."""
    messages = []
    for name in CATALOGUES:
        path = locales / ("de" if lang == "en" else lang) / f"LC_MESSAGES/{name}.mo"
        if path.exists():
            with path.open("rb") as stream:
                pairs = GNUTranslations(stream)._catalog.items()
            pairs = [
                pair for pair in pairs if isinstance(pair[0], str) and "" != pair[0] != pair[1]
            ]
            messages += [" ".join(pair[lang != "en"].split()) for pair in pairs]
    return [messages, lines(data / PROSE[lang])] if lang in PROSE else [messages]


def samples(sources: list[list[str]], length: int, count: int, seed: int, fit=lambda text: True):
    """`count` texts of `length` characters, each of consecutive lines that `fit`."""
    generator, found = random.Random(seed), 0
    while found < count:
        texts = sources[found % len(sources)]
        start = generator.randrange(len(texts))
        text = "\n".join(filter(fit, texts[start : start + 5 + length // 10]))[:length]
        if len(text) == length and fit(text):
            found += 1
            yield text


def ours(path: Path) -> str | None:
    try:
        return read_text(path)
    except InputError:
        return None


def peer(path: Path) -> str | None:
    best = charset_normalizer.from_bytes(path.read_bytes()).best()
    return None if best is None else str(best)


def encodings(options: argparse.Namespace, path: Path) -> None:
    outcomes, seconds = defaultdict(Counter), Counter()
    for group, languages in ENCODINGS.items():
        for lang, names in languages.items():
            sources = corpora(lang, options.data, options.locales)
            for name, length in ((name, length) for name in names.split() for length in LENGTHS):

                def fit(text: str, name: str = name) -> bool:
                    return not text.isascii() and text.encode(name, "ignore").decode(name) == text

                for text in samples(sources, length, options.samples, options.seed, fit):
                    path.write_bytes(text.encode(name))
                    for guess in (ours, peer):
                        start = time.process_time()
                        found = guess(path)
                        seconds[guess] += time.process_time() - start
                        outcome = "asks" if found is None else "right" if found == text else "wrong"
                        for row in (group, "All"):
                            outcomes[row, length, guess][outcome] += 1
    print("Per cent right / wrong (the rest ask for --encoding): ours, then charset-normalizer")
    for row in (*ENCODINGS, "All"):
        cells = (
            ", ".join(_shares(outcomes[row, length, guess]) for guess in (ours, peer))
            for length in LENGTHS
        )
        print(f"| {row} | {' | '.join(cells)} |")
    print(f"Our CPU time is {seconds[ours] / seconds[peer]:.2f} of the peer's.")


def _shares(counts: Counter) -> str:
    return " / ".join(f"{100 * counts[each] / counts.total():.0f}" for each in ("right", "wrong"))


def languages(options: argparse.Namespace) -> None:
    print("Per cent of languages guessed rightly, at 100, 1,000 and 10,000 characters")
    for lang in LANGUAGES.split():
        sources, cells = corpora(lang, options.data, options.locales), []
        for length in (100, 1000, 10_000):
            texts = samples(sources, length, options.samples, options.seed)
            right = sum(guess_language([text]) == lang[:2] for text in texts)
            cells.append(f"{100 * right / options.samples:.0f}")
        print(f"| {lang} | {' | '.join(cells)} |")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--data", type=Path, required=True, help="see docs/benchmarks.md")
    parser.add_argument("--locales", type=Path, default=Path("/usr/share/locale"))
    parser.add_argument("--samples", type=int, default=30, help="for each encoding and length")
    parser.add_argument("--seed", type=int, default=1)
    options = parser.parse_args()
    getLogger("spacy_jngram").setLevel(CRITICAL)
    languages(options)
    with tempfile.TemporaryDirectory() as folder:
        encodings(options, Path(folder) / "sample.txt")


if __name__ == "__main__":
    main()
