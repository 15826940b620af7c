"""Rebuild spacy_jngram/text/character_classes.txt from the Unicode data in the `regex` package.

python scripts/build_character_classes.py
"""

from pathlib import Path

import numpy as np
import regex

from spacy_jngram.text.scripts import CLASSES_FILE, CODE_POINTS, Grapheme, Script

# A later pattern wins over an earlier one.
SCRIPTS = {
    Script.LETTER: r"[\p{L}\p{M}]",
    Script.ALPHABET: r"[\p{L}&&[\p{Latin}\p{Greek}\p{Cyrillic}\p{Common}]]",
    Script.UNSPACED: r"[[\p{L}\p{M}]&&[\p{lb=SA}\p{Yi}\p{Javanese}\p{Balinese}\p{Tangut}]]",
    Script.HAN: r"[[\p{Han}&&[\p{L}\p{Nl}]]〆]",
    Script.NUMERAL: r"[〇一二三四五六七八九十百千万萬億亿兆零]",
    Script.HIRAGANA: r"[\p{Hiragana}&&\p{L}]",
    Script.KATAKANA: r"[[\p{Katakana}&&\p{L}]ﾞﾟ]",
    Script.KANA_SIGN: r"[ーｰ゛゜〱-〵ヵヶ]",
    Script.DIGIT: r"\p{Nd}",
    Script.SPACE: r"[\p{White_Space}\x1c-\x1f]",
}
GRAPHEMES = {
    Grapheme.PICTOGRAPH: r"\p{Extended_Pictographic}",
    Grapheme.CONSONANT: r"\p{InCB=Consonant}",
    Grapheme.CONTROL: r"[\p{GCB=Control}\r\n]",
    Grapheme.EXTEND: r"\p{GCB=Extend}",
    Grapheme.LINKER: r"[\p{InCB=Linker}&&\p{GCB=Extend}]",
    Grapheme.JOINER: r"\p{GCB=ZWJ}",
    Grapheme.FLAG: r"\p{GCB=Regional_Indicator}",
    Grapheme.PREPEND: r"\p{GCB=Prepend}",
    Grapheme.SPACING: r"\p{GCB=SpacingMark}",
    Grapheme.LEADING: r"\p{GCB=L}",
    Grapheme.VOWEL: r"\p{GCB=V}",
    Grapheme.TRAILING: r"\p{GCB=T}",
    Grapheme.SYLLABLE: r"[\p{GCB=LV}\p{GCB=LVT}]",
}
HEADER = """\
# Made by scripts/build_character_classes.py from the Unicode Character Database; see NOTICE.
# Each line holds a first code point and, up to the next line's, the class: one hexadecimal
# digit for the part in grapheme clusters and one for the script, as numbered in scripts.py.
"""


def classify(patterns: dict) -> np.ndarray:
    """Return, for every code point, the key of the last pattern that matches it."""
    everything = "".join(map(chr, range(CODE_POINTS)))
    classes = np.zeros(CODE_POINTS, np.uint8)
    for number, pattern in patterns.items():
        for match in regex.finditer(f"(?V1){pattern}+", everything):
            classes[match.start() : match.end()] = number
    return classes


def main(path: Path = CLASSES_FILE) -> None:
    """Write the table."""
    classes = classify(GRAPHEMES) << 4 | classify(SCRIPTS)
    firsts = np.flatnonzero(np.diff(classes.astype(int), prepend=-1))
    lines = (f"{first:X} {classes[first]:02X}\n" for first in firsts)
    path.write_text(HEADER + "".join(lines), encoding="ascii", newline="\n")


if __name__ == "__main__":
    main()
