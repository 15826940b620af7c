"""Japanese."""

import re
from collections.abc import Iterator
from itertools import product

from .profile import Grammar, Markers, Profile, Spelling, Unspaced

_NUMERAL = "[〇一二三四五六七八九十百千万億数何]"
_KANJI = "[一-鿿]"
# For loanwords and compounds that the dictionary lacks, and so gives no headword.
_OKURIGANA = f"(?<={_KANJI})[いきぎしちびみりえけげせめれ](?={_KANJI})"
_LONG_VOWEL = "(?<=[ァ-ヺー]{3})(?<!ドラマ)ー(?![ァ-ヺ])"  # カバー is no カバ.
_SHORT_VOWEL = "(?<=[ァ-ヺー]{2}[ァ-ヺ])(?![ァ-ヺー])"
_FOREIGN = {"ヴァ": "バ", "ヴィ": "ビ", "ヴェ": "ベ", "ヴォ": "ボ", "ヴ": "ブ", "フェイ": "フェー"}
_BEFORE_LONG_VOWEL = "アァカガサザタダナハバパマヤャラワィリ"
_MOST_GUESSED_LETTERS = 4


def _headword(form: str, lemma: str, headword: str, pos: str) -> str:
    """Return the headword with the word's own ending: 組み込み for 組込み, and not 組み込む.

    UniDic also unites words that a glossary keeps apart, such as 硬さ and 固さ, or 油 and 脂. So a
    lone kanji never gives way to another, and a name stays as it is written.
    """
    kanji = re.findall(_KANJI, form)
    if pos == "PROPN" or form.isascii() or (len(kanji) == 1 and kanji[0] not in headword):
        return form
    if form[-1] in _BEFORE_LONG_VOWEL and re.search(_KANJI, headword):  # タイマ is no 大麻.
        return form
    stem = len(lemma) - 1  # A verb or an adjective changes only its last kana.
    if pos in ("VERB", "ADJ") and form != lemma:
        return headword[:-1] + form[stem:] if form.startswith(lemma[:stem]) else form
    return headword


def _fold(text: str) -> str:
    text = re.sub(_LONG_VOWEL, "", text)
    text = re.sub("|".join(_FOREIGN), lambda match: _FOREIGN[match[0]], text)
    bare = re.sub(_OKURIGANA, "", text)
    return bare if len(bare) > 2 else text  # 生き物 is no 生物.


def _guesses(text: str) -> Iterator[str]:
    """Yield the string with a last long vowel, and without any choice of its okurigana and ー."""
    yield re.sub(_SHORT_VOWEL, "ー", text)
    parts = re.split(f"(ー|(?<={_KANJI})[ぁ-ゖ])", text, maxsplit=_MOST_GUESSED_LETTERS)
    choices = [(part, "") if place % 2 else (part,) for place, part in enumerate(parts)]
    yield from map("".join, product(*choices))


_GRAMMAR = Grammar(
    tags={
        "名詞": "N",
        "名詞-普通名詞-副詞可能": "T",
        "名詞-普通名詞-助数詞可能": "C",
        "名詞-数詞": "9",
        "名詞-助動詞語幹": "x",
        "記号": "N",
        "接頭辞": "P",
        "接尾辞": "x",
        "接尾辞-名詞的": "S",
        "接尾辞-名詞的-助数詞": "C",
        "接尾辞-名詞的-副詞可能": "W",
        "接尾辞-形状詞的": "M",
        "形状詞-一般": "A",
        "形容詞": "J",
        "動詞": "V",
        "連体詞": "x",
    },
    # Of the forms of a verb, only the plain continuative serves as a noun: 読み込み.
    features=dict.fromkeys(("終止形", "連体形", "未然形", "仮定形", "命令形", "意志", "音便"), "x"),
    words={
        "N": "[ァ-ヺーｦ-ﾟ]+",  # Tags are unsure of the pieces of a new loanword.
        "9": f"{_NUMERAL}+人?",
        "C": "人|日",
        "L": "の",
        "Q": "な",
        "M": "用|製|済み?|付き|向け|不可",
        "W": "[時中前後内外上下目め毎際]|ごと|場合|自体|自身",
        "x": "し|でき|い|各|他|以[上下内外前後降]|こと|もの|ため|とき|ところ|ほう|わけ"
        "|それぞれ|すべて|全て",
    },
    broken=(
        "<.*[x.DQ].*>",  # It holds a function word or an adverb.
        "<W>|<[SML]|[PLMV]>",  # It starts with a suffix, or stops short of its noun.
        "<.+W>",  # It says where or when: 終了時.
        "<.*J(?!S).*>|<.+A>",  # It is a phrase with an adjective: 長い時間, 少し複雑.
        "x<V|[NV]<A.+>",  # Its first word goes with what is before it: に関し経験.
        "<.*(L.*L|[^NFS]L|L[SM9]).*>",  # の may only stand once, between two nouns.
        "<P?9[9-]*C*W?>|<.*9C[T9].*>|9<C",  # A quantity, a date, or what is left of one.
    ),
)

PROFILE = Profile(
    is_spaced=False,
    unspaced=Unspaced(
        letters=(ord("ぁ"), ord("ヺ")),
        letter_weight=20,
        characters_a_word=1.7,
        head_first=False,
        neighbours={
            "OBJECT": "を",
            "PARTICLE": "のがはにとでもへやかだ",
            "VERBAL": "しすさせ",
            "ADJECTIVAL": "な",
        },
        function_words=(
            *("又は", "及び", "並び", "若し", "且つ", "或い", "即ち", "但し", "乃至", "当該"),
        ),
        place_suffixes="内外前後上中",
        open_suffixes="等",
        phrase_non_starters="らりるれろんっゃゅょー",
        no_terms=(
            r"[約第]?\d+([万億年月]|世紀|.$)",  # A figure or a date.
            ".*[^ -~] [a-z_]+$",  # A noun and the name of a variable: 引数 args.
            # References to other parts of the text.
            rf".*第({_NUMERAL}+|\d+)[条條項款号章節編]",
            rf"(.*[^一-鿿]|)(前|次|同|本|各|当)({_NUMERAL}*|各)[条項号章節款]",
            r"(前記|上記|下記|同法|附則|別表)|(図|表|式|例|定理|補題|問|リスト|ページ)[\d.-]+$",
        ),
        grammar=_GRAMMAR,
    ),
    markers=Markers(
        after_term=(
            *("とは", "と呼", "とよば", "とよぶ", "と称", "と定義", "といい", "といわれ"),
            *("と言います", "という。", "という、", "という）", "という．", "と言う。"),
        ),
        false_alarms=("(?<=とは)(何|異|違|別|限|い|言|関係|独立|無関|考|思)",),
        alternatives=("または", "あるいは"),
        short_names=("以下[^「]{0,20}「([^」]+)」と",),
        heading_separators=("と",),
        copulas=("は", "とは"),
        readings=("[ぁ-ゖー ]{2,}",),
    ),
    spelling=Spelling(_headword, _fold, _guesses),
)
