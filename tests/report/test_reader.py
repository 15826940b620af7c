"""The page across a reload and Back, on paper, in a narrow window and by keyboard."""

import re
import shutil
import subprocess

import pytest

TICKED = """all("#term-table input:checked").map((box) => box.nextSibling.textContent)"""
REFUSE_STORAGE = """<script>
Object.defineProperty(window, "localStorage", { get() { throw new Error("refused"); } });
</script>"""
STATE = f"""[
  {TICKED}, one("#level-lesson").value, one("#level-above").value, one("#level-text").textContent,
  texts("#level-key > span"), one("#term-detail h3").textContent, one("#word-search").value,
  column("word", 1), column("term", 1),
]"""


@pytest.mark.parametrize("script", ["", REFUSE_STORAGE], ids=["storage", "history"])
def test_ticks_and_menus_hold(browser, english_page, script):
    browser.open(english_page.replace("<title>", script + "<title>", 1))
    fresh = browser.value(STATE)
    browser.run(
        """
        named("#term-table th", "Term").click();
        [1, 3].forEach((row) => all("#term-table input")[row].click());
        pick("#level-lesson", "lesson2.txt");
        pick("#level-above", "A2");
        type("word", "gar");
        """
    )
    chosen = browser.value(STATE)
    assert len(chosen[0]) == 2 and all(a != b for a, b in zip(fresh, chosen, strict=True))
    browser.reload()
    assert browser.value(STATE) == chosen
    browser.leave_and_come_back()
    assert browser.value(STATE) == chosen


def test_a_page_that_is_made_again_keeps_ticks_on_their_terms(browser, japanese_page):
    browser.open(japanese_page, name="again").run("""all("#term-table input")[1].click()""")
    ticked = browser.value(TICKED)
    other = japanese_page.replace("showTerms(report.terms)", "showTerms(report.terms.slice(1))")
    assert browser.open(other, name="again").value(TICKED) == ticked


def test_clear_can_be_undone_and_ticked_terms_can_be_listed(browser, japanese_page):
    browser.open(japanese_page).run("""type("term", "データ"); one("#tick-all").click()""")
    ticked = browser.value(TICKED)
    browser.run("""type("term", "学習"); one("#tick-none").click(); type("term", "")""")
    assert browser.value(TICKED) == []
    browser.reload()
    browser.run("""one("#tick-undo").click(); one("#tick-only").click()""")
    assert sorted(browser.value('column("term", 1)')) == sorted(ticked) != []


@pytest.mark.skipif(not shutil.which("pdftotext"), reason="pdftotext is not on PATH")
def test_the_chosen_lesson_is_printed_whole_and_alone(browser, report, examples, write, tmp_path):
    (tmp_path / "lessons").mkdir()
    write("lessons/1.txt", "The other lesson.")
    lines = [f"Line {number} of our story is about the old garden." for number in range(90)]
    write("lessons/2.txt", "\n".join(lines))
    browser.open(report(tmp_path / "lessons", "--levels", examples / "levels.csv"))
    browser.run("""pick("#level-lesson", "2.txt")""")

    def printed():
        command = ["pdftotext", "-layout", "-", "-"]
        return subprocess.run(command, input=browser.printed(), capture_output=True).stdout.decode()

    lesson = printed()
    assert re.findall(r"\s(\d+) +of\b", lesson) == list(map(str, range(90)))
    assert "2.txt" in lesson and not any(each in lesson for each in ("other", "Terms", "Running"))
    assert 1 < lesson.count("\f") <= 4
    browser.run("""window.print = () => {}; one("#print-all").click()""")
    assert "Running words" in printed()
    assert browser.value("document.body.className") == "prints-lesson"


@pytest.mark.parametrize("width", [360, 880])
def test_a_narrow_window_shows_sources_and_coverage(browser, english_page, width):
    boxes = browser.open(english_page, width).value(
        """
        all("#terms .concordance small span, #coverage-table td, #word-table tr:first-child td")
          .map((node) => node.getBoundingClientRect()).map((box) => [box.left, box.right])
        """
    )
    assert len(boxes) > 25
    assert all(0 <= left < right <= width for left, right in boxes)


def test_the_keyboard_ticks_a_term_and_reaches_its_concordance(browser, japanese_page):
    browser.open(japanese_page).run("""one("#term-table td button").focus()""")
    terms = browser.value('column("term", 1)')
    browser.press("ArrowDown", " ", "ArrowDown", " ", " ", "ArrowDown", "Enter")
    assert browser.value(TICKED) == [terms[1]]
    assert browser.value('one("#term-detail h3 span").textContent') == terms[3]
    browser.press("Tab", "Tab")
    assert browser.value('document.activeElement.matches("#term-detail .concordance")')


def test_a_marked_word_shows_its_tag_by_click_or_key(browser, english_page):
    browser.open(english_page).run(
        """pick("#level-lesson", "lesson3.txt"); named("[role=button]", "storm").click()"""
    )
    said = browser.value('one("#level-word").textContent')
    assert all(each in said for each in ("lemma storm", "A2", "NOUN/NN noun, singular"))
    browser.run("""one("#level-text").focus()""")
    browser.press("Tab", "ArrowDown")
    second = browser.value('texts("#level-text [role=button]")[1]')
    assert browser.value('one("#level-word b").textContent') == second


def test_a_tagged_word_has_the_tags_of_explain_with_their_key(browse, english_page):
    seen = browse(
        english_page,
        """
        named(".sentence button", "livesVERB").click();
        seen.stages = texts("#word-detail dd");
        """,
    )
    assert "NOUN/NNS noun, plural" in seen["stages"][0]
    assert seen["stages"][-1] == "VERB/VBZ"


def test_levels_sort_by_difficulty_and_a_form_finds_its_lemma(browser, report, write):
    levels = write("levels.csv", "word,level\nwe,starter\ntomato,basic\ngrow,advanced\nberry,basic")
    browser.open(report("-", "--levels", levels, stdin="We grew tomatoes. Ann sold a berry."))
    browser.run("""named("#word-table th", "Level").click()""")
    order = list(dict.fromkeys(browser.value('column("word", 5)')))
    assert order == ["starter", "basic", "advanced", "off-list", "name"]
    for form, lemma in {"tomatoes": "tomato", "Grew": "grow", "berries": "berry"}.items():
        assert browser.run(f'type("word", "{form}"); seen.a = column("word", 1)')["a"] == [lemma]


def test_a_japanese_word_shows_its_collocates(browser, japanese_page):
    seen = browser.open(japanese_page).run(
        """
        pick("#word-class", "NOUN");
        seen.nouns = column("word", 3).every((classes) => classes.includes("NOUN"));
        type("word", "学習");
        one("#word-table td button").click();
        seen.keywords = texts("#lemma-detail mark");
        named(".collocates span", "機械").parentNode.click();
        seen.next = one("#lemma-detail h3 span").textContent;
        """
    )
    assert seen == {"nouns": True, "keywords": ["学習"] * 5, "next": "機械"}
