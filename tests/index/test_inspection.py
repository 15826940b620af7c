import pytest

from spacy_jngram import SuffixIndex
from spacy_jngram.index.suffix_array import SuffixArray


def pairs(strings):
    return [(each.text, each.count) for each in strings]


def test_counts_and_neighbours():
    found = SuffixIndex.build(["猫と猫と", "犬", "子猫だ、猫だ"]).inspect("猫", top=1)
    assert (found.count, found.documents) == (4, 2)
    assert (found.left.variety, found.left.entropy) == (4, 2)
    assert (found.right.variety, found.right.entropy) == (2, 1)
    assert pairs(found.right.neighbours) == [("だ", 2)]
    assert (found.curves, found.split) == ([], None)


def test_continuations_are_whole_words(japanese_index):
    found = japanese_index.inspect("影響を")
    assert {each.text for each in found.right.continuations[:2]} == {"受ける", "与える"}
    assert "大きな" in [each.text for each in found.left.continuations]


def test_a_verb_ends_where_its_followers_vary():
    endings = ["ること", "るもの", "るのは", "るため", "た。", "た。", "て、"]
    found = SuffixIndex.build(["影響を与え" + ending for ending in endings]).inspect(
        "影響を", top=2
    )
    assert pairs(found.right.continuations) == [("与える", 4), ("与えた", 2)]


def test_continuations_of_spaced_text_count_whole_words():
    found = SuffixIndex.build(["one of a", "one of an", "none of a kind"]).inspect("of")
    assert pairs(found.right.continuations) == [(" a", 2), (" an", 1)]
    assert pairs(found.left.continuations) == [("one ", 2), ("none ", 1)]


def test_the_curve_hangs_over_both_ends():
    found = SuffixIndex.build(["xabcy", "xabcz", "wabcz", "ab"]).inspect("abc")
    assert [pairs(curve.windows) for curve in found.curves] == [
        [("xab", 2), ("abc", 3), ("bcz", 2)],
        [("xa", 2), ("ab", 4), ("bc", 3), ("cz", 2)],
    ]
    assert [window.offset for window in found.curves[1].windows] == [-1, 0, 1, 2]


@pytest.mark.parametrize(
    ("string", "parts"),
    [
        ("情報処理", [("情報", 3), ("処理", 2)]),
        ("計算機システム", [("計算機", 2), ("システム", 2)]),
        ("ice cream", [("ice", 2), ("cream", 2)]),
    ],
)
def test_the_best_split(string, parts):
    text = (
        "情報処理、情報と情報の処理。計算機システム、計算機、計算、システム。ice cream, ice, cream"
    )
    split = SuffixIndex.build([text]).inspect(string).split
    assert pairs(split.parts) == parts
    assert split.strength == 2
    assert [each.count for each in split.across] == [1, 1, 1]


@pytest.mark.parametrize("string", ["", "犬と鳥", "猫\n猫"])
def test_a_string_that_does_not_occur(string):
    found = SuffixIndex.build(["猫\n猫"]).inspect(string)
    assert (found.count, found.documents, found.right.continuations) == (0, 0, [])


def test_the_order_of_suffixes_with_equal_lines_does_not_matter():
    index = SuffixIndex.build(["黒猫だ", "白猫だ", "猫だ", "子猫が", "黒猫が", "猫だ"])
    array = index.array
    text = index.decode(array.text)
    suffixes = array.suffixes.copy()
    suffixes[:] = sorted(suffixes[::-1].tolist(), key=lambda at: text[at:].split("\n")[0])
    assert suffixes.tolist() != array.suffixes.tolist()
    reordered = SuffixArray(array.text, suffixes, array.lcp, array.buckets)
    other = SuffixIndex(reordered, index.alphabet, index.origins)
    assert other.inspect("猫") == index.inspect("猫")
    for sort in ("position", "left", "right"):
        assert other.kwic("猫", sort=sort, limit=3) == index.kwic("猫", sort=sort, limit=3)
