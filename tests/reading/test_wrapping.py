import pytest

from spacy_jngram.reading.wrapping import unwrap


@pytest.mark.parametrize(
    ("wrapped", "paragraphs"),
    [
        ("　猫が窓の外\nを見ている。\n　犬も見る。", ["　猫が窓の外を見ている。", "　犬も見る。"]),
        ("今日はPython\nを学ぶ。\n明日は休む。", ["今日はPythonを学ぶ。", "明日は休む。"]),
        (
            "It is a well-\nknown fact.\nWe all know\nit.",
            ["It is a well-known fact. We all know it."],
        ),
        (
            "Title\nThe cat sat on the\nmat.\n\nEnd.",
            ["Title", "The cat sat on the mat.", "", "End."],
        ),
        ("An inter-\nnational law.", ["An international law."]),
        ("An inter\xad\nnational law.", ["An international law."]),
        ("A data-\nbase, long-\nterm.", ["A database, long-term."]),
        ("A data-base, a data-\nbase.", ["A data-base, a data-base."]),
        ("Both pre-\nand post-\nWar.", ["Both pre- and post-War."]),
        ("Die Wissen-\nschaft, 1990-\n1995.", ["Die Wissenschaft, 1990-1995."]),
        ("- one thing\n  goes on\n- another", ["- one thing goes on", "- another"]),
    ],
)
def test_unwrap(wrapped, paragraphs):
    assert [text for _, text in unwrap(enumerate(wrapped.split("\n"), 1))] == paragraphs
