"""Chinese, in both scripts."""

from .profile import Markers, Profile, Unspaced

_NUMERAL = "[〇一二三四五六七八九十百千万億数何]"
# Particles, prepositions and conjunctions are written in Han characters like all other words.
_FUNCTION_CHARACTERS = (
    "的了是在和与與及或等为為于於对對将將被把从從也都就而并並由以之其这這那个個有不们們又则則很"
)

PROFILE = Profile(
    is_spaced=False,
    unspaced=Unspaced(
        letters=(0x3400, 0x9FFF),
        characters_a_word=1.6,
        head_first=False,
        shows_nouns=False,
        neighbours={"FUNCTION": _FUNCTION_CHARACTERS},
        never_bound="为為是在了与與或及被把将將于於",
        prefixes="不未最互全相",
        place_suffixes="内外前後上中",
        no_terms=(
            rf"[約约第年月]?{_NUMERAL}*\d[\d./・＝=‐–&-]*(\D{{0,2}}$|[年月世]|{_NUMERAL})(?<!型)",
            rf"{_NUMERAL}+([年月日時秒人個回度本枚階][目間前後]?)?$",
            "的(?!确)|.*的(?<![目标標]的)|.*[^行作人][为為]$|.*[^许許认認]可$",
            r".*[一-鿿]\d+$|.*\d[例个個名种種条條]",
            "[一两兩三四五六七八九十几幾多各每][个個种種条條组組类類项項族]",  # A count: 两个变元.
            # References to other parts of the text.
            rf".*第({_NUMERAL}+|\d+)[条條項项款号章節节編]",
            rf"(.*[^一-鿿]|)(前|次|同|本|各)({_NUMERAL}*|各)[条項号章節款]",
            r"(图|表|式|例|定理)[\d.-]+$",
        ),
    ),
    markers=Markers(
        after_term=("是指", "指的是", "定义为", "定義為", "意谓"),
        before_clause=("称", "稱", "叫做", "叫作", "所谓", "所謂", "定义"),
        false_alarms=("(?<=[对對名职][称稱])", "(?<=定义)[了的域]"),
        alternatives=("或",),
        short_names=(r"(?:以下)?[简簡][称稱]\s*(.+)",),
        heading_separators=("与", "和"),
        copulas=("是",),
    ),
)
