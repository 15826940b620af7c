"""The page as a reader uses it."""

import pytest

AWKWARD = "</script><!--<script><b id=x>\"'&amp;"


def test_terms_are_searched_and_sorted(browse, japanese_page):
    seen = browse(
        japanese_page,
        """
        seen.first = column("term", 1).length;
        one("#term-table .more").click();
        seen.more = column("term", 1).length;
        type("term", "ﾃﾞｰﾀ");
        seen.found = column("term", 1);
        for (const name of ["falling", "rising"]) {
          all("#term-table th button")[1].click();
          seen[name] = column("term", 2).map(Number);
        }
        type("term", "no such term");
        seen.none = [column("term", 1), one("#term-status").textContent];
        """,
    )
    assert seen["more"] > seen["first"] == 100
    assert "訓練データ" in seen["found"]
    assert all("データ" in term for term in seen["found"])
    assert seen["rising"] == sorted(seen["rising"]) == seen["falling"][::-1] != seen["falling"]
    assert seen["none"][0] == []
    assert seen["none"][1].startswith("0 of ")


def test_a_click_shows_a_term(browse, japanese_page, japanese_index):
    seen = browse(
        japanese_page,
        """
        all("#term-table td button").find((each) => each.textContent === "機械学習").click();
        seen.keywords = texts("#terms .concordance mark");
        seen.chips = texts("#terms .chips span");
        seen.chosen = texts("#terms [aria-current=true] button");
        one(".widths button").click();
        seen.curve = texts("#term-detail rect title");
        one("[data-term]").click();
        seen.marked = [one("[data-term]").textContent, one("#term-detail h3 span").textContent];
        seen.points = all("#bits circle").length;
        """,
    )
    count = japanese_index.count("機械学習")
    assert seen["keywords"] == ["機械学習"] * count
    assert seen["chosen"] == ["機械学習"]
    assert {"機械", "学習", "の"} <= set(seen["chips"])
    assert seen["curve"][1] == f"Count, 機械学習: {count}"
    assert seen["marked"][0] == seen["marked"][1]
    assert seen["points"] == 12


def test_lessons_words_and_rules(browse, english_page):
    seen = browse(
        english_page,
        """
        seen.lessons = column("lesson", 1);
        seen.marks = [all("#growth circle").length, all("#density rect").length];
        type("word", "GARD");
        seen.words = column("word", 1);
        const word = all(".sentence button").find((each) => each.textContent === "livesVERB");
        one("#level-lesson").selectedIndex = 2;
        seen.graded = [0, 2].map((level) => {
          one("#level-above").selectedIndex = level;
          one("#level-above").dispatchEvent(new Event("change"));
          return all("[data-label]").map((each) => [each.textContent, each.dataset.label]);
        });
        seen.strokes = ["level-1", "level-2", "off-list"].map((name) => {
          one("#level-text [data-label]").className = name;
          return getComputedStyle(one("#level-text [data-label] span")).textDecorationStyle;
        });
        seen.coverage = texts("#coverage-table th");
        word.click();
        seen.title = one("#word-detail h3").textContent;
        seen.places = texts(".rules small");
        word.focus();
        word.dispatchEvent(new KeyboardEvent("keydown", { key: "ArrowRight", bubbles: true }));
        seen.next = document.activeElement.firstChild.textContent;
        """,
    )
    assert seen["lessons"] == ["lesson1.txt", "lesson2.txt", "lesson3.txt"]
    assert seen["marks"] == [3, 3]
    assert all(each in seen["graded"][0] for each in (["storm", "A2"], ["fence", "B1"]))
    assert ["gate", "off"] in seen["graded"][1]
    assert {label for _, label in seen["graded"][1]} == {"off"}
    assert seen["strokes"] == ["dotted", "dashed", "wavy"]
    assert seen["coverage"][1:6] == ["To A1", "To A2", "To B1", "95% at", "98% at"]
    assert "garden" in seen["words"]
    assert all("gard" in word for word in seen["words"])
    assert seen["title"] == "lives VERB · lemma live"
    assert seen["places"][0].startswith("rules/")
    assert seen["next"] == "in"


@pytest.mark.parametrize("line", ["機械学習{}機械学習を使う。", "Our garden {} is a garden."])
def test_text_and_file_names_stay_text(browse, report, tmp_path, line):
    name = "<!--<script><b id=x>\u2028&amp;.txt"
    markup = [AWKWARD, "</script>", "<!--", "\u2028"]
    (tmp_path / name).write_text("\n".join(map(line.format, markup * 3)), "utf-8")
    seen = browse(
        report(tmp_path / name),
        """
        type("term", all("#lessons").length ? "garden" : "機械学習");
        one("#term-table td button").click();
        seen.title = one("h1").textContent;
        seen.lines = texts(".concordance li").join();
        seen.injected = all("#x").length;
        """,
    )
    assert seen["title"].endswith(name)
    assert all(text in seen["lines"] for text in ("</script>", "<!--", name))
    assert seen["injected"] == 0


@pytest.mark.parametrize(
    ("text", "sections"),
    [
        ("猫が鳴く。犬が走る。鳥が飛ぶ。", ["terms", "words", "excerpt", "models"]),
        (
            "机器学习是一种方法。\n我们用机器学习处理数据。\n数据很多。",
            ["terms", "words", "excerpt", "models"],
        ),
        ("It is. So am I. We are.", ["lessons", "words", "terms", "sentences"]),
    ],
)
def test_three_sentences_fit_a_narrow_window(browse, report, text, sections):
    seen = browse(
        report("-", stdin=text),
        """
        seen.sections = all("section").map((each) => each.id);
        seen.fits = document.documentElement.scrollWidth <= innerWidth;
        seen.broken = /NaN|undefined/.test(one("main").innerHTML);
        """,
        400,
    )
    assert seen == {"sections": sections, "fits": True, "broken": False}
