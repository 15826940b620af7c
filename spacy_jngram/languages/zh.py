"""Chinese, in both scripts."""

from .profile import Grammar, Markers, Profile, Spelling, Unspaced

_NUMERAL = "[〇一二三四五六七八九十百千万億数何]"
# Particles, prepositions and conjunctions are written in Han characters like all other words.
_FUNCTION_CHARACTERS = (
    "的了是在和与與及或等为為于於对對将將被把从從也都就而并並由以之其这這那个個有不们們又则則很"
)

_NOUN_SUFFIX = "[器符字串库庫包栈棧值码碼树樹性式法率集群环環域子度素体體剂劑酶图圖仪儀]"

# Most verbs serve as nouns too, and the analyzer often takes the one for the other in technical
# text. The weights began as a logistic regression on 620 model-labelled entries, and were then
# adjusted so that fewer of the keywords of zh-csl are lost.
_GRAMMAR = Grammar(
    tags={"M": "C", "MSP": "D", "SB": "D", "LB": "D", "DT": "L", "DEG": "L", "DEC": "L"}
    | {"JJ": "A", "VA": "A", "VV": "V", "VC": "x", "VE": "x", "LC": "W", "OD": "9"},
    words={
        "S": _NOUN_SUFFIX,
        "N": f".+{_NOUN_SUFFIX}",
        "L": "[的该該此其]|[这這那某每各一][个個些种種]|[称稱叫][为為作做]",
        "D": "[会會能要来來须須并並将將请請]|可以|必[须須]|需要|用[于於]|能[够夠]|[应應][当當]",
    },
    broken=("<9+C?>",),
    doubts={
        "<[ADxL9]>": 2.7,  # One word that is no noun,
        "<V>": 0.6,  # or a verb.
        "<V(?!S>).+>": 1.4,  # A verb and its object: 创建新文件.
        "<.+V>": 1.0,  # A subject and its verb: 函数接受.
        "<.+V.*[NFS]>": 1.2,  # Both: 测试代码保持兼容.
        "<.+[AD]>": 1.2,
        "<.*[^F9-]F[F-]*>": 2.0,  # It stops at a Latin word, short of its noun: 正规 Sylow.
        "<.*[xLW].*>": 1.3,
        "D<": 0.6,  # It follows an adverb or a modal verb,
        "[LC]<": -0.9,  # or else a word that leads to a noun,
        "[NSFA]<": -0.6,  # or a modifier.
    },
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
            "的(?!确)|.*的(?<![目标標]的)|.*[^行作人][为為]$|.*[^许許认認]可$",
            r".*[一-鿿]\d+$|.*\d[例个個名种種条條]",
            "[一两兩三四五六七八九十几幾多各每][个個种種条條组組类類项項族]",  # A count: 两个变元.
            # References to other parts of the text.
            rf".*第({_NUMERAL}+|\d+)[条條項项款号章節节編]",
            rf"(.*[^一-鿿]|)(前|次|同|本|各)({_NUMERAL}*|各)[条項号章節款]",
            r"(图|表|式|例|定理)[\d.-]+$",
        ),
        grammar=_GRAMMAR,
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
    # The headword is the spelling in simplified characters.
    spelling=Spelling(headword=lambda form, lemma, headword, pos: headword or form),
)
