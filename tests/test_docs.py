"""The examples of the manual and of docstrings run, in a folder that holds the files they name."""

import doctest
import json
import re
import shlex
import shutil
import subprocess
import sys
from importlib import import_module
from pathlib import Path

import pytest
import spacy

import spacy_jngram
from spacy_jngram.lm.characters import CharacterModel
from spacy_jngram.reading.conllu import Word, format_conllu

ROOT = Path(__file__).parent.parent
PAGES = sorted([*ROOT.glob("README*.md"), *ROOT.glob("docs/**/*.md")])
SENTENCE = "訓練データから学習したモデルは、未知のデータを予測することができる。"
# A block of code, and the block of text right below it that shows what it prints.
BLOCK = re.compile(r"^```(python|sh)\n(.*?)^```(?:\n\n```text\n(.*?)^```)?", re.M | re.S)
LINK = re.compile(r"\]\((?!https?:)([^)#]*)(?:#([^)]+))?\)")
PACKAGE = Path(spacy_jngram.__file__).parent
SOURCES = {
    ".".join(path.relative_to(PACKAGE.parent).with_suffix("").parts): path.read_text("utf-8")
    for path in sorted([*PACKAGE.rglob("*.py"), *PACKAGE.rglob("*.pyx")])
}
DOCTESTS = [
    test
    for name, source in SOURCES.items()
    if ">>>" in source
    for test in doctest.DocTestFinder().find(import_module(name.removesuffix(".__init__")))
    if test.examples
]


def conllu(text):
    return format_conllu(Word(form, "", "", tag) for form, tag in map(str.split, text.split("|")))


@pytest.fixture
def workplace(tmp_path, monkeypatch, examples, japanese):
    shutil.copytree(examples, tmp_path / "examples")
    shutil.copytree(examples / "en", tmp_path / "lessons")
    (tmp_path / "corpus").mkdir()
    english = conllu("We PRP|can MD|fish VB") + conllu("The DT|can NN|is VBZ|empty JJ")
    morphemes = conllu("猫 名詞|が 助詞|鳴く 動詞|。 特殊") + conllu("犬 名詞|が 助詞|走る 動詞")
    files = {
        "corpus/text.txt": "\n".join(japanese[:30]),
        "sample.txt": "\n".join(japanese[30:35]),
        "new.txt": "\n".join(japanese[35:40]),
        "crawl.jsonl": "\n".join(json.dumps({"text": text}) for text in japanese[40:45]),
        "gold.conllu": english,
        "mine.conllu": english,
        "train.conllu": morphemes * 9,
        "test.conllu": morphemes,
        "words.tsv": "鳥/名詞\n",
        "school.dic": "no,blorf,blorfs\n",
        "my.dic": "ar,the\nno,can,cans\n",
        "idioms.txt": "the can -> ar1 no1\n",
        "README.md": "# Notes\n",
        "my.txt": "the can -> ar1 no1\n",
    }
    for name, text in files.items():
        (tmp_path / name).write_text(text, "utf-8")
    monkeypatch.chdir(tmp_path)


def run_line(line, jngram, is_tutorial):
    """Run a line of shell that needs only this machine, and return what it printed."""
    match shlex.split(line, comments=True):
        case ["echo", text, ">" | ">>" as mode, name]:
            with Path(name).open("w" if mode == ">" else "a", encoding="utf-8") as file:
                print(text, file=file)
        case ["echo", text, "|", "jngram", *arguments]:
            return jngram(*arguments, stdin=text).output
        case ["jngram", *arguments] if "--scheduler" not in arguments:
            return jngram(
                *arguments, fails=line.endswith(("exits with 1", "終了コードは 1"))
            ).output
        case ["spacy", *arguments] if is_tutorial:
            subprocess.run([sys.executable, "-m", "spacy", *arguments], check=True)
        case words:
            assert not (words and is_tutorial), "Every step of a tutorial must run."
    return ""


@pytest.mark.parametrize("page", PAGES, ids=lambda page: str(page.relative_to(ROOT)))
def test_the_examples_run_and_print_what_is_shown(page, workplace, jngram):
    names, is_tutorial = {"__name__": "__main__"}, page.parent.name in ("tutorials", "ja")
    for language, block, shown in BLOCK.findall(page.read_text("utf-8")):
        if language == "python":
            exec(compile(block, page.name, "exec"), names)
            continue
        lines = block.replace("\\\n", " ").splitlines()
        printed = " ".join("".join(run_line(line, jngram, is_tutorial) for line in lines).split())
        for part in re.split(r"\n|…", shown):
            assert " ".join(part.split()) in printed


@pytest.mark.parametrize("page", PAGES, ids=lambda page: str(page.relative_to(ROOT)))
def test_links_lead_somewhere(page):
    for path, anchor in LINK.findall(BLOCK.sub("", page.read_text("utf-8"))):
        target = page.parent / path if path else page
        assert target.exists()
        if anchor:
            headings = re.findall(r"^#+ (.*)", target.read_text("utf-8"), re.MULTILINE)
            assert anchor in [re.sub(r"[^\w -]", "", h.lower()).replace(" ", "-") for h in headings]


def test_the_manual_shows_what_the_unsupervised_methods_do(japanese_index):
    text = (ROOT / "docs/tokenizer.md").read_text("utf-8")
    for settings in ({"boundaries": "none"}, {}, {"method": "entropy"}):
        nlp = spacy_jngram.learn(spacy_jngram.blank("ja", **settings), japanese_index)
        assert "/".join(nlp.tokenizer.split(SENTENCE)) in text


@pytest.fixture(scope="module")
def given(japanese):
    """The names that a docstring's example may use beside those of its module."""
    settings = spacy_jngram.LanguageModelSettings("char", 2, "witten-bell")
    model, other_model = (
        CharacterModel.train(spacy_jngram.SuffixIndex.build(texts), settings)
        for texts in (japanese[:10], japanese[10:20])
    )
    return {name: getattr(spacy_jngram, name) for name in spacy_jngram.__all__} | {
        "spacy": spacy,
        "spacy_jngram": spacy_jngram,
        "texts": japanese[:30],
        "model": model,
        "other_model": other_model,
    }


@pytest.mark.parametrize("test", DOCTESTS, ids=lambda test: test.name.partition(".")[2])
def test_a_docstring_prints_what_it_shows(test, workplace, given):
    test.globs = given | test.globs
    report = []
    runner = doctest.DocTestRunner(verbose=False, optionflags=doctest.ELLIPSIS)
    assert not runner.run(test, out=report.append).failed, "".join(report)


def test_docstrings_have_one_style_of_example():
    """Only a command ends with a line of shell, which its help shows."""
    doctests = re.compile(r'Examples:\n *>>>.*?"""', re.DOTALL)
    texts = {name: doctests.sub("", text) for name, text in SOURCES.items()}
    assert [
        name for name, text in texts.items() if re.search(r"\sExamples?:\n *[^ \"]|>>>", text)
    ] == []
