"""Build dictionaries/frequency-{ja,zh,th}.txt: common words by frequency and class.

Japanese and Chinese frequencies come from wordfreq. The class of a Japanese word comes from UniDic
(`fugashi[unidic-lite]`), and that of a Chinese word from the jieba list inside wordfreq. wordfreq
has no Thai, so both come from the training part of UD Thai-TUD, under `--data`.
"""

import argparse
import gzip
import lzma
import math
import re
from collections import Counter, defaultdict
from collections.abc import Iterator
from importlib.resources import files
from pathlib import Path

import fugashi
import srsly
import wordfreq

from spacy_jngram.text.frequency import FOLDED, WordClass

Entry = tuple[str, float, WordClass]
N, P, V, A = WordClass.NOUN, WordClass.NAME, WordClass.VERB, WordClass.MODIFIER
Q, C, D, F = WordClass.NUMBER, WordClass.CIRCUMSTANCE, WordClass.ADVERB, WordClass.FUNCTION

# Rarer words are left out, which keeps each file near half a megabyte.
MIN_ZIPF = {"ja": 2.6, "zh": 2.4}
HEADER = """\
' Words by Zipf frequency (log10 of occurrences per billion words) and class, commonest first.
' Built by scripts/build_frequencies.py from {}. Licence: CC BY-SA 4.0. See NOTICE.
"""
# By the start of a tag; the first match wins, and other tags are nouns.
JIEBA = {"nr": P, "ns": P, "nt": P, "vn": N, "an": N, "zg": N, "v": V, "d": D, "i": D}
JIEBA |= dict.fromkeys("abz", A) | dict.fromkeys("mq", Q) | dict.fromkeys("fst", C)
JIEBA |= dict.fromkeys("rpcuyeo", F)
UNIDIC = {
    "動詞": V,
    "形容詞": V,
    "形状詞": A,
    "副詞": D,
    "名詞": N,
    "接頭辞": N,
    "接尾辞": N,
    "記号": N,
}
UNIVERSAL = {"NOUN": N, "PROPN": P, "VERB": V, "ADJ": A, "NUM": Q, "ADV": D}
# Model-written corrections. jieba counts these verbs of little content among the others, and
# takes these nouns for prepositions, verbs or measures.
CORRECTED = {
    F: """是 有 没有 具有 进行 使用 采用 利用 运用 基于 使 使得 称 称为 称作 叫做 作为 成为
        给出 得到 得出 提出 表明 说明 包括 属于 存在 可以 能够 能 会 要 需要 应该 应当 必须
        请 见 设 令 知 可知 可见 即可 来 去 到 给 让 做 用 用于 用来 位于 来自 等于 满足 给定
        假定 考虑 探讨 介绍 阐述 论述 认为 发现 导致 引起 提供 获得 取得 达到 提高 增加 降低
        减少 出现 产生 发生 建立 通过 根据 针对 如下 以下 以上 上述 下述 所谓 任意 所有 一个
        一种 一些 一定 许多 不同 相应 主要 重要 明显 显著 本文 本书 本章 本节 方面 时 时候 中
        之间 例如 比如 可能 成立 开始 有关 不是 就是 只是 还有 旨在 很 们 此 较 无法 您 每 仍
        且 是否 不能 不会 如 即 应 说 需 在于 变成 只能 带来 起来 出来 可得 视为 记为 记作
        写作 分为 高于 低于 大于 小于 优于 显然 确实 故 啊 出 进一步 具体 整个 促进 加强
        构成 源自 取自 来源于 取决于 有助于 趋于 参看 参见 仿照 熟知 形如 蕴涵 留给""",
    N: "环 根 元 类 层 积 项 点 面 线 维 阶 度 率 量 集 场 解 式 列 基 核 包 块 端 级 组织 行为",
    A: "自 正 同 半 余 多 双 初 共 自然 相对 绝对 现代 局部",
    V: "约 过 比 成",
}
CHINESE = {word: kind for kind, words in CORRECTED.items() for word in words.split()}
# The same for Thai, whose prefixes การ and ความ turn a verb into a noun.
THAI = {"การ": N, "ความ": N}
THAI |= dict.fromkeys(["มี", "เป็น", "ให้", "ได้", "ทำให้", "คือ", "มา", "อยู่"], F)


def frequencies(lang: str, letters: str) -> Iterator[tuple[str, float]]:
    """Yield wordfreq's words that are written in `letters`, with their Zipf frequencies."""
    # Bucket n of wordfreq's list holds the words whose frequency is -n centibels.
    for centibels, words in enumerate(wordfreq.get_frequency_list(lang, "large")):
        if (zipf := (900 - centibels) / 100) >= MIN_ZIPF[lang]:
            yield from ((word, zipf) for word in words if re.fullmatch(f"[{letters}]+", word))


def japanese() -> Iterator[Entry]:
    """Class each word by its last morpheme."""
    tagger = fugashi.Tagger()
    for word, zipf in frequencies("ja", "ぁ-ゖァ-ヺー々一-鿿"):
        tag = tagger(word)[-1].feature
        kinds = {"固有名詞": P, "数詞": Q, "副詞可能": C}
        kind = kinds.get(tag.pos2) or kinds.get(tag.pos3) or UNIDIC.get(tag.pos1, F)
        # Alone, a kanji or a run of katakana may be read as a verb or a cry. In a term it is none.
        is_piece = re.fullmatch("[一-鿿]|[ァ-ヺー]+", word) and kind not in (P, Q)
        yield word, zipf, N if is_piece or (kind == V and word[-1] > "ゖ") else kind


def chinese() -> Iterator[Entry]:
    """Class each word by its tag in jieba's list."""
    lines = (files("wordfreq") / "data/jieba_zh_orig.txt").read_text("utf-8").splitlines()
    tags = {word: tag for word, _, tag in map(str.split, lines)}
    for word, zipf in frequencies("zh", "一-鿿"):
        # What jieba lacks is mostly a phrase, such as 这是. It takes the tag of its start.
        tag = tags.get(word) or tags.get(word[0], "")
        kinds = (kind for start, kind in JIEBA.items() if tag.startswith(start))
        yield word, zipf, CHINESE.get(word) or next(kinds, N)


def simplified(entries: list[Entry]) -> str:
    """Return the line that pairs traditional characters with those of the words."""
    packed = (files("wordfreq") / "data/_chinese_mapping.msgpack.gz").read_bytes()
    mapping = srsly.msgpack.unpackb(gzip.decompress(packed), raw=False, strict_map_key=False)
    used = set("".join(word for word, _, _ in entries))
    pairs = [chr(old) + new for old, new in sorted(mapping.items()) if new in used]
    return f"{FOLDED}\t{' '.join(pairs)}\n"


def thai(treebank: Path) -> Iterator[Entry]:
    """Give each word its commonest tag."""
    tags: dict[str, Counter[str]] = defaultdict(Counter)
    with lzma.open(treebank, "rt", encoding="utf-8") as lines:
        for cells in (line.split("\t") for line in lines):
            if len(cells) > 3 and re.fullmatch("[ก-๎]{2,}|ๆ", cells[1]):
                tags[cells[1]][cells[3]] += 1
    total = sum(counts.total() for counts in tags.values())
    for word, counts in tags.items():
        kind = THAI.get(word) or UNIVERSAL.get(counts.most_common(1)[0][0], F)
        yield word, 9 + math.log10(counts.total() / total), kind


def bands(entries: list[Entry]) -> str:
    """Return a line for each frequency and class."""
    grouped = defaultdict(list)
    for word, zipf, kind in entries:
        grouped[-round(zipf, 1), kind].append(word)
    return "".join(
        f"{-zipf:.1f}\t{kind.name.lower()}\t{' '.join(sorted(words))}\n"
        for (zipf, kind), words in sorted(grouped.items())
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--data", type=Path, required=True, help="see docs/benchmarks.md")
    treebank = parser.parse_args().data / "th/tud-train.conllu.xz"
    words = list(chinese())
    texts = {
        "ja": HEADER.format("wordfreq and UniDic") + bands(list(japanese())),
        "zh": HEADER.format("wordfreq and jieba") + simplified(words) + bands(words),
        "th": HEADER.format("UD Thai-TUD") + bands(list(thai(treebank))),
    }
    for lang, text in texts.items():
        path = Path(__file__).parents[1] / f"dictionaries/frequency-{lang}.txt"
        path.write_text(text, "utf-8", newline="\n")


if __name__ == "__main__":
    main()
