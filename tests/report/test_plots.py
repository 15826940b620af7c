import pytest

from spacy_jngram.report.fonts import drawable

font_manager = pytest.importorskip("matplotlib.font_manager")
COMMANDS = [["words"], ["lm", "compare"]]


def test_words_are_drawn_beside_the_table(jngram, tmp_path):
    text, plot = "Dogs see a dog.", tmp_path / "words.svg"
    table = jngram("words", "-", "--plot", plot, stdin=text).stdout
    assert table == jngram("words", "-", stdin=text).stdout
    picture = plot.read_text("utf-8")
    assert picture.index("<!-- dog -->") < picture.index("<!-- see -->")
    jngram("words", "-", "--plot", plot, stdin=text)
    assert plot.read_text("utf-8") == picture


@pytest.mark.parametrize(("ending", "start"), [("PNG", b"\x89PNG"), ("pdf", b"%PDF")])
@pytest.mark.filterwarnings("error:Glyph")
def test_lessons_with_any_name_are_drawn(jngram, tmp_path, ending, start):
    for name in ("第一課.txt", "$^$.txt"):
        (tmp_path / name).write_text("The dog runs.")
    plot = tmp_path / f"lessons.{ending}"
    jngram("words", tmp_path, "--lessons", "--plot", plot)
    assert plot.read_bytes().startswith(start)


def test_no_words_give_an_empty_plot(jngram, tmp_path):
    jngram("words", "-", "--plot", tmp_path / "none.svg", stdin="123")
    assert "Commonest words" in (tmp_path / "none.svg").read_text("utf-8")


def test_a_comparison_has_each_order(jngram, japanese, tmp_path):
    plot = tmp_path / "units.svg"
    options = "--order", 1, "--order", 2, "--max-units", 20, "--plot", plot
    jngram("lm", "compare", "-", *options, stdin="\n".join(japanese[:12]))
    picture = plot.read_text("utf-8")
    assert all(f"<!-- {label} -->" in picture for label in ("characters", "order 1", "order 2"))


@pytest.mark.parametrize("command", COMMANDS)
def test_an_unknown_format_is_refused_before_reading(jngram, command):
    assert ".png, .svg" in jngram(*command, "absent.txt", "--plot", "a.doc", fails=True).stderr


@pytest.mark.parametrize("command", COMMANDS)
def test_missing_matplotlib_is_named_before_reading(jngram, monkeypatch, command):
    monkeypatch.setattr("spacy_jngram.report.plots.find_spec", lambda name: None)
    assert "jngram[plot]" in jngram(*command, "absent.txt", "--plot", "a.png", fails=True).stderr


def test_characters_that_no_font_has_are_replaced(monkeypatch, caplog, tmp_path):
    fonts = [font for font in font_manager.fontManager.ttflist if "DejaVu" in font.name]
    monkeypatch.setattr(font_manager.fontManager, "ttflist", fonts)
    assert drawable(["第1課"], tmp_path) == (["DejaVu Sans"], ["?1?"])
    assert "no installed font" in caplog.text
