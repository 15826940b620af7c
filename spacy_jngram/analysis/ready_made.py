"""Analyzing text with the models that come with the package, without spaCy."""

from collections.abc import Iterable
from functools import cache

from ..errors import check_choice
from ..segment.bases import READY_MADE, base_folder
from ..segment.segmenter import Segmenter
from ..segment.settings import Settings
from ..writers.columns import Tokens
from .model import ANALYZER_FOLDER, AnalyzerModel


def has_analyzer(lang: str) -> bool:
    """Tell whether a language has a ready-made analyzer."""
    return lang in READY_MADE and (base_folder(lang) / ANALYZER_FOLDER).is_dir()


def analyze(lang: str, texts: Iterable[str]) -> Tokens:
    """Return the tokens of some texts, with their sentences and the analyzer's fields.

    Raises:
        SettingError: The language has no ready-made analyzer.

    Examples:
        >>> analyze("ja", ["本を読んだ"]).fields["lemma"].tolist()
        ['本', 'を', '読む', 'だ']
    """
    segmenter, model = _models(lang)
    tokens = Tokens.of_words([segmenter.splitter.tokens(text, None, None) for text in texts])
    model.add_fields(tokens)
    return tokens


@cache
def _models(lang: str) -> tuple[Segmenter, AnalyzerModel]:
    check_choice("lang", lang, [each for each in READY_MADE if has_analyzer(each)])
    model = AnalyzerModel.of_base(lang)
    assert model is not None
    return Segmenter.start(Settings(base=lang)), model
