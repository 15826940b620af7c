"""Pipelines made by spaCy's own commands, once for all the tests that read them."""

import json
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path

import pytest
import spacy
from spacy.tokens import Doc, DocBin

CHINESE = """\
机器学习是人工智能的一个分支。
我们用训练数据来训练模型，再用测试数据来评价模型。
神经网络在机器学习中很常见。
如果训练数据太少，神经网络就学不好。
他正在研究机器学习，也对神经网络感兴趣。
收集训练数据需要很多时间。
深层的神经网络可以识别图像。
这本书介绍机器学习和统计方法。
好的训练数据比复杂的模型更重要。
学生们喜欢机器学习这门课。
"""


@dataclass
class Project:
    """A language's config and corpus, what `assemble` made of them, and a gold sentence."""

    lang: str
    config: Path
    options: list
    pipeline: Path
    gold: Path
    text: str
    term: str


def gold_doc(lang):
    """Return an annotated sentence, which starts with its one term."""
    vocab = spacy.blank("xx").vocab
    if lang == "en":
        doc = Doc(
            vocab,
            words=["tomatoes", "grow", "slowly", "."],
            spaces=[True, True, False, False],
            tags=["NNS", "VBP", "RB", "."],
            pos=["NOUN", "VERB", "ADV", "PUNCT"],
            lemmas=["tomato", "grow", "slowly", "."],
        )
    else:
        words = {"ja": "機械 学習 を 学ぶ 。", "zh": "机器 学习 很 常见 。"}[lang].split()
        doc = Doc(vocab, words=words, spaces=[False] * len(words))
    doc.spans["terms"] = [doc[:1] if lang == "en" else doc[:2]]
    return doc


# Imports spaCy once, and forks for each command. Each still has to find us by our entry points.
SERVER = """
import json, os, runpy, sys
import spacy.cli

assert "spacy_jngram.pipeline.registry" not in sys.modules
for line in sys.stdin:
    log, *arguments = json.loads(line)
    if not os.fork():
        sys.argv[1:] = arguments
        sys.stdout = sys.stderr = open(log, "w", encoding="utf-8", buffering=1)
        runpy.run_module("spacy", run_name="__main__")
        sys.exit()
    print(os.wait()[1], flush=True)
"""


@pytest.fixture(scope="session")
def run_spacy(examples, tmp_path_factory):
    """Run a spaCy command from the top of the repository, and return what it printed."""
    log = tmp_path_factory.mktemp("spacy") / "printed.txt"
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "text": True}

    def run(*arguments):
        print(json.dumps(list(map(str, [log, *arguments]))), file=server.stdin, flush=True)
        status = server.stdout.readline()
        assert status == "0\n", log.read_text("utf-8")
        return log.read_text("utf-8")

    with subprocess.Popen([sys.executable, "-c", SERVER], cwd=examples.parent, **pipes) as server:
        yield run


@pytest.fixture(scope="session", params=["ja", "zh", "en"])
def project(request, run_spacy, examples, tmp_path_factory):
    lang = request.param
    folder = tmp_path_factory.mktemp(lang)
    config, options = examples / f"{lang}.cfg", ["--paths.corpus", examples / lang]
    if lang == "zh":
        corpus = folder / "corpus.txt"
        corpus.write_text(CHINESE, encoding="utf-8")
        config, options = examples / "ja.cfg", ["--paths.corpus", corpus, "--nlp.lang", "zh"]
    run_spacy("assemble", config, folder / "pipeline", *options)
    doc, gold = gold_doc(lang), folder / "gold.spacy"
    DocBin(docs=[doc]).to_disk(gold)
    term = doc.spans["terms"][0].text
    return Project(lang, config, options, folder / "pipeline", gold, doc.text, term)
