"""What people call the columns of a list, and how a header is told from an entry."""

import re
from collections.abc import Collection, Sequence

from ...tables.records import fold
from .kinds import Kind
from .level_names import is_level
from .tags import is_tag

# The headers of each role that a column can have. Of two in one table, the earlier here wins.
_HEADERS = {
    "word": (
        "word, term, text, unit, ngram, words, terms, form, surface, entry, phrase, expression, "
        "keyword, token, pattern, base word, source term, stop word, stop words, stopword, "
        "stopwords, stop term, stop terms, vocabulary, 単語, 用語, 見出し語, 見出し, 表層形, 表記, "
        "語句, 語彙, 語, 原語, 词, 词语, 词汇, 单词, 术语, 詞, 詞語, 術語, คำ, คำศัพท์"
    ),
    "headword": "headword, normalized form, 語彙素, 正規化表記",
    "lemma": "lemma, base form, dictionary form, 原形, 基本形, 辞書形",
    "reading": "reading, kana, furigana, pinyin, 読み, よみ, 読み方, ふりがな, フリガナ, 拼音",
    "inflection": "inflection, 活用",
    "tag": "tag, xpos, 品詞, 词性, 詞性",
    "pos": "pos, upos, part of speech, word class, class",
    "count": (
        "count, frequency, freq, counts, total, occurrences, 頻度, 度数, 出現回数, 回数, "
        "频次, 词频, 詞頻"
    ),
    "score": "score, スコア",
    "level": (
        "cefr, cefr level, cefr-j, level, jlpt, hsk, band, grade, stage, year, difficulty, レベル, "
        "学年, 級, 等级, 级别, unit, lesson, chapter, week, 課, group, tier, sublist, set, category"
    ),
    "rank": "rank, 順位, 排名",
    "list": "wordlist, word list, list",
    "translation": "translation, target, target term, 訳語, 訳, 対訳, 翻訳, 译文, 翻译, 譯文",
    "status": "status, usage status, ステータス, 状態, 状态",
    "note": "note, notes, comment, comments, remarks, 備考, メモ, 注, 备注",
}
NAMES = {role: names.split(", ") for role, names in _HEADERS.items()}
ROLES = tuple(NAMES)
# Columns that hold neither words nor counts.
LABELS = ("id", "no", "no.", "#", "index", "key", "label", "番号", "序号")
_OTHERS = ("source", "documents", "variants", "gloss", "example", "definition", "meaning", "意味")

_LANGUAGES = {
    "en": "english, 英語, 英文, 英訳, 英名, 英语",
    "ja": "japanese, jp, 日本語, 和文, 和訳, 和名, 日文, 日语",
    "zh": "chinese, cn, 中国語, 中文, 汉语, 漢語, 简体中文, 繁體中文",
    "ko": "korean, 韓国語, 한국어",
    "th": "thai, タイ語, ไทย, ภาษาไทย",
    "fr": "french, français, フランス語",
    "de": "german, deutsch, ドイツ語",
    "es": "spanish, español, スペイン語",
    "it": "italian, italiano",
    "pt": "portuguese, português",
    "nl": "dutch, nederlands",
    "ru": "russian, русский",
    "vi": "vietnamese, tiếng việt, ベトナム語",
}
_CODES = {name: code for code, names in _LANGUAGES.items() for name in (code, *names.split(", "))}
_REGION = re.compile(r"[-_][a-z]{2,4}$| ?\(.*\)$")  # As in en-US, or English (UK).
_KNOWN = frozenset((*(name for names in NAMES.values() for name in names), *LABELS, *_OTHERS))


def language_of(header: str) -> str | None:
    """Return the code of the language that a header such as 英語 or `en-US` names."""
    return _CODES.get(_REGION.sub("", fold(header)))


def is_known(header: str) -> bool:
    """Tell whether a cell is a usual header."""
    name = fold(header)
    return name.replace("_", " ") in _KNOWN or name.endswith(" rank") or bool(language_of(name))


def roles_by_name(header: Sequence[str], kind: Kind) -> dict[str, int]:
    """Return the column of each role that a header names."""
    cells = [fold(cell).replace("_", " ") for cell in header]
    cells = ["rank" if cell.endswith(" rank") else cell for cell in cells]
    # To a teacher a unit is a part of a course, and to the tokenizer a kind of word.
    words = [name for name in NAMES["word"] if not (kind.is_for_learners and name == "unit")]
    roles: dict[str, int] = {}
    for role, names in (NAMES | {"word": [kind.header, *words]}).items():
        columns = (cells.index(name) for name in names if name in cells)
        column = next((each for each in columns if each not in roles.values()), None)
        if column is not None:
            roles[role] = column
    return roles


def is_header(cells: Sequence[str], above: Sequence[Sequence[str]], named: Collection[str]) -> bool:
    """Tell whether a row with a usual header in it is the header, and not an entry like `year,A1`.

    `above` are the rows above it, and `named` the headers that the user gave.
    """
    filled = [fold(cell) for cell in cells if cell.strip()]
    if any(fold(name) in filled for name in named):
        return True
    widths = [width for row in above if (width := sum(bool(cell.strip()) for cell in row))]
    known = [cell for cell in filled if is_known(cell)]
    names_words = any(cell in (*NAMES["word"], "headword", "lemma") for cell in known)
    if len(known) > 1:
        return names_words or all(width < len(filled) for width in widths)
    if not known or any(is_level(cell) or is_tag(cell) for cell in filled if cell not in known):
        return False
    return names_words or (not widths and known[0] != filled[0])
