"""The corpus that a config file names, and the training examples that stand in for one."""

import os
from collections.abc import Callable, Iterable, Iterator
from itertools import chain, islice
from typing import TYPE_CHECKING, Any

from spacy.language import Language
from spacy.training import Corpus, Example, JsonlCorpus, PlainTextCorpus
from spacy.util import resolve_dot_names

from ..errors import SettingError

if TYPE_CHECKING:  # A loaded pipeline starts sooner without the index and the readers.
    from ..index.suffix_index import SuffixIndex
    from ..reading.corpus import ReadOptions

GetExamples = Callable[[], Iterable[Example]]

NO_PATH = (
    "The reader spacy_jngram.TextFiles.v1 has no path. Set it in the config, or on the command "
    "line, as in --paths.corpus FOLDER."
)
# What `initialize` gets from spaCy when there are no examples, and when they are streamed.
_DUMMY_TEXT = "x y z "
_SAMPLE_SIZE = 100


class TextFiles:
    """Files that are read when a part asks for them.

    It is neither a dataclass nor iterable, because spaCy would take either apart on its way to
    `initialize`.
    """

    def __init__(self, path: Any, options: "ReadOptions", memory: int | str | None = None) -> None:
        self._paths = list(path) if isinstance(path, list | tuple) else [path]
        self._options = options
        self._memory = memory

    @property
    def has_path(self) -> bool:
        """Whether the path is set. A config's variable stays null until the user sets it."""
        return any(path is not None for path in self._paths)

    @property
    def key(self) -> tuple[tuple[str, ...], "ReadOptions"]:
        """A value that is equal for readers of the same corpus."""
        return tuple(map(os.path.normpath, self._sources())), self._options

    def __call__(self, nlp: Language | None = None) -> Iterator[Any]:
        """Yield the texts, or as a corpus of `nlp`, examples with no annotation."""
        from ..reading.corpus import read_documents

        texts = (document.text for document in read_documents(self._sources(), self._options))
        if nlp is None:
            return texts
        return (Example(doc, doc.copy()) for doc in map(nlp.make_doc, texts))

    def index(self) -> "SuffixIndex":
        """Index the files, or open the saved index that the path names."""
        from ..index.opening import open_index

        return open_index(self._sources(), self._options, memory=self._memory)

    def _sources(self) -> list[str]:
        if not self.has_path:
            raise SettingError(NO_PATH)
        for path in self._paths:
            if not isinstance(path, str | os.PathLike):
                raise SettingError(
                    f"The path of a corpus is {path!r}; give a string. On the command line, a "
                    "folder whose name is a number needs ./ before it."
                )
        return [os.fspath(path) for path in self._paths]


def training_examples(get_examples: GetExamples | None, nlp: Language) -> Iterable[Example]:
    """Return every real example: not spaCy's dummy, and not only its sample of a stream."""
    examples = iter(get_examples() if get_examples else ())
    head = list(islice(examples, _SAMPLE_SIZE + 1))
    if len(head) == 1 and head[0].reference.text == _DUMMY_TEXT:
        return ()
    if len(head) == _SAMPLE_SIZE and nlp.config["training"].get("max_epochs") == -1:
        return _whole_stream(nlp)
    return chain(head, examples)


def _whole_stream(nlp: Language) -> Iterable[Example]:
    config = nlp.config.interpolate()
    (corpus,) = resolve_dot_names(config, [config["training"]["train_corpus"]])
    if not isinstance(corpus, Corpus | JsonlCorpus | PlainTextCorpus | TextFiles):
        raise SettingError(
            f"With max_epochs = -1, spaCy offers only {_SAMPLE_SIZE} examples to learn from, and "
            "this training corpus may never end. Name a corpus for each jngram part, as under "
            "[initialize.tokenizer.texts]."
        )
    return corpus(nlp)
