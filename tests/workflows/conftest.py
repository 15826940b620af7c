"""Pipelines made by spaCy's own commands, once for all the tests that read them."""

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


@pytest.fixture(scope="session")
def run_spacy(python, examples):
    """Run a spaCy command from the top of the repository, and return what it printed."""
    return lambda *arguments: python("-m", "spacy", *arguments, cwd=examples.parent)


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
