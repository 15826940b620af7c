"""How unlikely a string is as ordinary text, in nats, by a rough unigram model of each language.

Bytes read in the wrong code page give rare characters, so the cheapest reading is the likeliest.
A class of characters with probability p and n members costs about ln(n / p) a character. The
costs in `letters.py` were counted; those here are estimates of that kind, checked with
`benchmarks/guessing.py`.
"""

import re
import string
from collections import Counter
from collections.abc import Callable, Mapping
from functools import cache, lru_cache

from .letters import LETTERS

Model = Callable[[str], float]

RARE = 15.0  # A character that no ordinary text has, or a byte that does not decode.
_ODD = 6.0  # For a pair of characters that is about 400 times rarer than its parts suggest.
_THAI_DISCOUNT = 0.4  # For each letter; see `thai`.
_ACCENT_DISCOUNT = 1.5  # A word is in the sample only because it has an accent.
_FOREIGN_ASCII = 7.0  # A letter of ASCII that a language lacks, as in a name or a command.
_FOREIGN_LETTER = 11.0  # A letter that is too rare for its language's list.
_CAPITAL = 2.5  # About one word in twelve starts with one.
_FAMILIAR = 10.0  # Above the common kanji of the national standards, and below their rare ones.
_ABROAD = 8.0  # For Japanese in another country's code page.
_MIXING = 1.0  # For each further accent, in a text that is in no one language.
_WESTERN = "fr de es it pt sv da fi is"
_ASCII_PROSE = (string.ascii_letters + string.digits + " \t\r\n.,").encode()
# Patterns are compiled on first use, since their wide ranges would slow the start of every command.
_ASCII_RUN = "[\0-\x7f]+"
_SPACE_AMONG_IDEOGRAPHS = "(?<=[\u4e00-\u9fff]) (?=[\u4e00-\u9fff])"
_NON_ASCII_LETTER = r"[^\W\d_\0-\x7f]"
# A capital or a sign inside a word, in the characters of `_shape`.
_ODD_SHAPE = "(?<=[aé])É|(?<=é)A|(?<=[AÉ]{2})é|(?<=[AÉ]É)a|(?<=[aAéÉ])§+(?=[aé])"
_LONE_LETTER = f"(?<![^ \n]){_NON_ASCII_LETTER}(?![^ \n])"
_SIGN_IN_A_WORD = "(?<=[A-Za-z])[¡-¬®-³µ¶¸-¿×÷]+(?=[a-z])|(?<=[a-z])[¹¼-¿]"
_FIRST_CAPITAL = "(?<![AÉ])É"
_ACCENTS_IN_A_ROW = f"(?<={_NON_ASCII_LETTER}{{2}}){_NON_ASCII_LETTER}"
_ALPHABET_ODDITY = (
    f"(?<=[A-Za-z]){_NON_ASCII_LETTER}|{_NON_ASCII_LETTER}(?=[A-Za-z])"  # two scripts in a word
    f"|[ςךםןףץةى](?={_NON_ASCII_LETTER})|[σכמנפצ](?=[ \n.,])"  # a final form out of its place
    r"|\b[ьъыЬЫ]|(?<!\w)’(?=\w)"  # a letter or a mark that starts no word
)
# Thai's vowel signs and tone marks need a consonant before them, and its leading vowels one after.
_THAI_ODDITY = "(?<![ก-ฮ])[ัิ-ฺ็]|(?<![ก-ฮัิ-ู])[่-์]|(?<![ก-ฮ่-๋า])[ะ-ำ]|[เ-ไ](?![ก-ฮ]|$)"
_LATIN_NEXT_TO_IDEOGRAPH = "(?<=[a-z])[\u4e00-\ud7a3]|[\u4e00-\ud7a3](?=[a-z])"
_WESTERN_ODDITY = (
    "(?<=[^\0-\x7f])[^\0-\x7f]"  # one non-ASCII character after another
    "|(?<=[a-z])[À-Þ]"  # a capital inside a word
    "|(?<=[A-Za-z])[‘“]|[’”](?=[A-Z])|(?<![^ ])[’”]"  # a quotation mark that faces the wrong way
)
_HALF_WIDTH_RUN = "[ｦ-ﾟ]+"
_PUNCTUATION = frozenset("、。，．・：；？！「」『』（）“”《》　ー々…―·—")

_JAPANESE = frozenset(
    "日一人年大国本中会出十二三四五六七八九百千万時事者自行見分生上下前後間学地業社子手的方"
    "合同長月場発入部気物用思言何私今来家内体作理動実定対度高小新力立成目関化市東京名通語文"
    "明法当意心外性所代表問主女男山川田現金知話情報機員開全電最教数政経要不無持書先彼道世界"
    "面野制取題連結使以和多平期食水公考相感務品計画究研校民産活特変別重点正近身聞記能解形式"
    "際区県都府町村議選保設組利系調加原強次初第少来味口空海車駅店屋花雨朝夜猫犬色音楽読単字"
    "漢辞索検処術技科算量果析素詞例番号回頻続題説論義質料資備運転受付信伝在存由向安天直交共"
    "北南西軍戦団株士線位団役得際初支建商工化内権律制域島型済総放送規限基準管等主義歴史宗王"
    "朝治鉄路港病院医薬親母父友達周球選曲画映像神社寺宮江戸井野原木石光風火土毎週午半終始"
)
_SIMPLIFIED = (
    "的一是不了在人有我他这个们中来上大为和国地到以说时要就出会可也你对生能而子那得于着下自"
    "之年过发后作里用道行所然家种事成方多经么去法学如都同现当没动面起看定天分还进好小部其些"
    "主样理心她本前开但因只从想实日军者意无力它与长把机十民第公此已工使情明性知全三又关点正"
    "业外将两高间由问很最重并物手应战向头文体政美相见被利什二等产或新己制身果加西斯月话合回"
    "特代内信表化老给世位次度门任常先海通教儿原东声提立及比员解水名真论处走义各入几口认条平"
    "系气题活尔更别打女变四神总何电数安少报才结反受目太量再感建务做接必场件计管期市直德资命"
    "山金指克许统区保至队形社便空决治展马科司五基眼书非则听白却界达光放强即像难且权思王象完"
    "设式色路记南品住告类求据程北边死张该交规万取拉格望觉术领共确传师观清今切院让识候带导争"
    "运京语言词汉字究研测试欢喜爱吗请谢"
)
_TRADITIONAL = (
    "這個們來為國說時會對於著過發後裡種經麼學現當沒動還進樣開從實軍無與長機關點業將兩間問並"
    "應戰頭體見產話內給門兒東聲員論處義幾認條氣題爾別變總電數報結務場計資許統區隊決馬書則聽"
    "卻達強難權設記類據邊張該規萬覺術領確傳師觀讓識帶導爭運語詞漢測試歡愛嗎請謝臺台灣"
)
_CHINESE = frozenset(_SIMPLIFIED + _TRADITIONAL)


def _code(char: str, codec: str) -> int:
    """The character's place in a national standard. Each lists its common characters first."""
    return int.from_bytes(char.encode(codec, "ignore"), "big")


@lru_cache(maxsize=1 << 14)
def _japanese(char: str) -> float:
    code = _code(char, "cp932")
    if "ぁ" <= char <= "ん":
        return 4.5
    if "ァ" <= char <= "ヶ" or "ｦ" <= char <= "ﾟ":
        return 5.0
    if char in _JAPANESE:
        return 6.5
    if 0x889F <= code <= 0x9872 or 0x8140 <= code <= 0x829A or 0x8740 <= code <= 0x875D:
        return 9.0
    return 12.5 if 0x989F <= code <= 0xEAA4 or 0x849F <= code <= 0x879C else RARE


def _chinese(char: str, common: bool) -> float:
    if not common:
        return 13.0 if "一" <= char <= "鿿" or "！" <= char <= "～" else RARE
    return 6.5 if char in _CHINESE else 9.2


@lru_cache(maxsize=1 << 14)
def _simplified(char: str) -> float:
    return _chinese(char, 0xB0A1 <= _code(char, "gb2312") <= 0xD7F9)


@lru_cache(maxsize=1 << 14)
def _traditional(char: str) -> float:
    return _chinese(char, 0xA440 <= _code(char, "big5") <= 0xC67E)


@cache
def _letters(lang: str) -> Mapping[str, float]:
    costs, cost = {}, RARE
    for item in LETTERS[lang].split():
        if item[0].isdigit():
            cost = float(item)
        else:
            costs.update(dict.fromkeys(item, cost))
    return costs


@lru_cache(maxsize=1 << 14)
def _korean(char: str) -> float:
    is_syllable = 0xB0A1 <= _code(char, "euc_kr") <= 0xC8FE
    return _letters("ko").get(char, _FOREIGN_LETTER if is_syllable else RARE)


def _western(char: str) -> float:
    if char in "é’“”–—":
        return 3.0
    if char in "àáâãäåæçèêëíîïñóôõöøùúûüßœÉÄÖÜ‘…•£€°©®™«»¿¡\xa0":
        return 4.0
    return 5.0 if char in "ìòÀÁÅÇÈÊÍÑÓØÚ§±²³µ·¼½¾×÷¥¢„ºª" else 9.0


@lru_cache(maxsize=1 << 14)
def _any_language(char: str) -> float:
    western = _western(char) + 2 if _code(char, "cp1252") else RARE
    alphabets = (_letters(lang).get(char.lower(), RARE) + 2 for lang in ("ru", "th"))
    ideographs = (_japanese(char), _simplified(char), _traditional(char), _korean(char))
    return min(western, *alphabets, *ideographs)


def ascii_cost(text: str) -> float:
    """The cost of the ASCII characters in `text`, which is the same in every language."""
    plain = text.encode("ascii", "ignore")
    return 3.0 * len(plain) + 2.0 * len(plain.translate(None, _ASCII_PROSE))


def _counts(text: str) -> Counter[str]:
    return Counter(re.sub(_ASCII_RUN, "", text))


def _cost(text: str, model: Model) -> float:
    total = ascii_cost(text) + 3.0 * len(re.findall(_LATIN_NEXT_TO_IDEOGRAPH, text))
    for char, count in _counts(text).items():
        is_punctuation = char in _PUNCTUATION and model is not _western
        total += count * (RARE if char == "\ufffd" else 5.0 if is_punctuation else model(char))
    return total


def _shape(char: str) -> str:
    """A letter as "A" or "a" in ASCII and "É" or "é" beyond; "§" for a sign that no word holds."""
    if char.isalpha():
        return ("aA" if char.isascii() else "éÉ")[char.isupper()]
    return " " if char.isascii() or char in "’–—…·\xa0\xad" or char in _letters("th") else "§"


def _alphabet_cost(text: str, langs: str, discount: float) -> float:
    """The cost in the best of `langs`, less a `discount` for each letter beyond ASCII."""
    counts = Counter(text)
    shapes = text.translate({ord(char): _shape(char) for char in counts})
    total = _ODD * len(re.findall(_ODD_SHAPE, shapes)) + _CAPITAL * len(
        re.findall(_FIRST_CAPITAL, shapes)
    )
    letters: Counter[str] = Counter()
    has_ascii = "a" in _letters(langs[:2])
    for char, count in counts.items():
        if char.isascii() and not (has_ascii and char.isalpha()):
            total += count * ascii_cost(char)
        elif char.isalpha() or char in _letters("th"):
            letters[char.lower()[0]] += count
            total += 0 if char.isascii() else count * (0.5 * char.isupper() - discount)
        else:
            total += count * (RARE if char == "\ufffd" else _western(char) + 1)
    return total + min(
        sum(
            count * _letters(lang).get(char, _FOREIGN_ASCII if char.isascii() else _FOREIGN_LETTER)
            for char, count in letters.items()
        )
        for lang in langs.split()
    )


def latin(langs: str) -> Model:
    """The model of text in the Latin alphabet, in any of the languages with these codes."""
    return lambda text: (
        _alphabet_cost(text, langs, _ACCENT_DISCOUNT)
        + _ODD * len(re.findall(_ACCENTS_IN_A_ROW, text))
    )


def alphabet(langs: str, discount: float = 0.0) -> Model:
    """The model of text in another alphabet. `discount` is taken off the cost of each letter."""
    return lambda text: (
        _alphabet_cost(text, langs, discount)
        + _ODD * len(re.findall(_ALPHABET_ODDITY, text))
        + _ODD / 2 * len(re.findall(_LONE_LETTER, text))
    )


def thai(text: str) -> float:
    """The cost of `text` as Thai, whose rules of spelling make what keeps them likelier."""
    return alphabet("th", _THAI_DISCOUNT)(text) + _ODD * len(re.findall(_THAI_ODDITY, text))


def _spaces(text: str) -> float:
    """Korean has spaces between words, and its bytes read as ideographs keep them."""
    return 2.0 * len(re.findall(_SPACE_AMONG_IDEOGRAPHS, text))


def japanese(text: str) -> float:
    """The cost of `text` as Japanese."""
    return _cost(text, _japanese) + 5.0 * len(re.findall(_HALF_WIDTH_RUN, text)) + _spaces(text)


def simplified_chinese(text: str) -> float:
    """The cost of `text` as simplified Chinese, or as Japanese saved on a Chinese system."""
    return min(_cost(text, _simplified) + _spaces(text), japanese(text) + _ABROAD)


def traditional_chinese(text: str) -> float:
    """The cost of `text` as traditional Chinese."""
    return _cost(text, _traditional) + _spaces(text)


def korean(text: str) -> float:
    """The cost of `text` as Korean, or as Japanese saved on a Korean system."""
    return min(_cost(text, _korean), japanese(text) + _ABROAD)


def western(text: str) -> float:
    """The cost of `text` as a Western European language, where accents seldom come in runs."""
    oddities = len(re.findall(_WESTERN_ODDITY, text)) + len(re.findall(_SIGN_IN_A_WORD, text))
    mixed = _cost(text, _western) + 4.0 * oddities
    # English has no accents of its own, so a few of any language are as likely as those of one.
    accents = sum(count for char, count in _counts(text).items() if char.isalpha())
    return min(mixed + _MIXING * max(0, accents - 1), latin(_WESTERN)(text))


def any_language(text: str) -> float:
    """The cost of `text` when each character may come from any of the languages above."""
    return _cost(text, _any_language)


def is_familiar(char: str) -> bool:
    """Whether a character beyond ASCII is common in any of the languages above."""
    return char in _PUNCTUATION or _any_language(char) < _FAMILIAR
