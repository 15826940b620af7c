"""What each rule fixes and breaks: each sentence where it acts is tagged again without it."""

from collections.abc import Collection, Iterable, Iterator
from copy import copy
from dataclasses import dataclass, field
from itertools import accumulate

import numpy as np
from numpy.typing import NDArray

from ...text.conllu import Sentence, Word
from ..analysis import Analysis
from ..engine import Engine
from ..evaluation import analyse_gold, gold_words, predictions
from ..files.sources import Line
from ..kernels._lattice import Lattice
from ..kernels._trie import Trie
from .findings import BUILT_IN, Files
from .patterns import RuleReader

_KINDS = ("adoption", "rejection", "preference")
_CONTEXT = 3


@dataclass
class Effect:
    """How often a rule matched, and in context each word that it made right or wrong."""

    line: Line
    matches: int = 0
    fixes: list[str] = field(default_factory=list)
    breaks: list[str] = field(default_factory=list)


def rule_effects(files: Files, sentences: Iterable[Sentence]) -> list[Effect]:
    """Measure a user's rules, or with none the built-in adoption and rejection rules.

    The most harmful come first. A word is right if it has the Universal and Penn tags that the
    corpus gives it.
    """
    ablation = _Ablation(files)
    effects = {key: Effect(line) for key, line in _measured(files).items()}
    for gold in gold_words(sentences):
        analysis = analyse_gold(ablation.engine, gold)
        acted = [key for key in _acting(analysis) if key in effects]
        for key in acted:
            effects[key].matches += 1
        tagged = predictions(analysis)
        for key in ablation.suspects(dict.fromkeys(acted), analysis, gold):
            _compare(effects[key], gold, tagged, ablation.without(*key, gold))
    return sorted(effects.values(), key=lambda e: (len(e.fixes) - len(e.breaks), -len(e.breaks)))


def _measured(files: Files) -> dict[tuple[str, int], Line]:
    rules = [(kind, *rule) for kind in _KINDS for rule in enumerate(files.lines(kind))]
    own = {(kind, number): line for kind, number, (line, layer) in rules if layer != BUILT_IN}
    return own or {(kind, n): line for kind, n, (line, _) in rules if kind != "preference"}


def _acting(analysis: Analysis) -> Iterator[tuple[str, int]]:
    for rule, _ in analysis.adoptions.tolist():
        yield "adoption", rule
    for kind, matches in (("rejection", analysis.rejections), ("preference", analysis.preferences)):
        yield from ((kind, rule) for rule, _ in _spans(matches))


def _spans(matches: NDArray[np.int64]) -> Iterator[tuple[int, slice]]:
    """Yield the rule of each match that `Trie.match` found, and where in the array it lies."""
    cells, start = matches.tolist(), 0
    while start < len(cells):
        end = start + 4 + cells[start + 2]
        yield cells[start], slice(start, end)
        start = end


class _Muted:
    """A trie that does not report some of its rules."""

    def __init__(self, trie: Trie, rules: Collection[int]) -> None:
        self._trie = trie
        self._rules = rules

    def match(self, lattice: Lattice) -> NDArray[np.int64]:
        matches = self._trie.match(lattice)
        kept = np.ones(len(matches), bool)
        for rule, span in _spans(matches):
            if rule in self._rules:
                kept[span] = False
        return matches[kept]

    weigh = match


class _Ablation:
    """An engine whose rules can be switched off without compiling it again."""

    def __init__(self, files: Files) -> None:
        self.engine = Engine(files.sources)
        lengths = (len(rule.pattern) for rule in RuleReader(self.engine.tagset).adoption(files))
        self._offsets = list(accumulate(lengths, initial=0))

    def without(self, kind: str, rule: int, gold: list[Word]) -> list[Word]:
        """Tag a sentence without one rule."""
        if kind != "adoption":
            return predictions(analyse_gold(self._muting(kind, {rule}), gold))
        engine, targets = copy(self.engine), self.engine.adoption.targets.copy()
        targets[self._offsets[rule] : self._offsets[rule + 1]] = -1
        engine.adoption = engine.adoption._replace(targets=targets)
        return predictions(analyse_gold(engine, gold))

    def suspects(
        self, acted: Collection[tuple[str, int]], analysis: Analysis, gold: list[Word]
    ) -> list[tuple[str, int]]:
        """Return the rules whose absence may change the outcome.

        If the best path is the same with no rejection rule, and breaks none, no one of them counts.
        """
        rejecting = {rule for kind, rule in acted if kind == "rejection"}
        if rejecting and not _breaks_a_rule(analysis):
            unchecked = analyse_gold(self._muting("rejection", rejecting), gold)
            if np.array_equal(unchecked.best, analysis.best):
                return [key for key in acted if key[0] != "rejection"]
        return list(acted)

    def _muting(self, kind: str, rules: Collection[int]) -> Engine:
        engine, compiled = copy(self.engine), getattr(self.engine, kind)
        setattr(engine, kind, compiled._replace(trie=_Muted(compiled.trie, rules), tabulated=None))
        return engine


def _breaks_a_rule(analysis: Analysis) -> bool:
    best = analysis.best.view(np.int64).tolist()
    matches = (analysis.rejections[span].tolist() for _, span in _spans(analysis.rejections))
    return any(
        all(readings & best[position] for position, readings in enumerate(match[4:], match[1]))
        for match in matches
    )


def _compare(effect: Effect, gold: list[Word], tagged: list[Word], without: list[Word]) -> None:
    for at, (right, now, before) in enumerate(zip(gold, tagged, without, strict=True)):
        if now != before and _is_right(right, now) != _is_right(right, before):
            forms = [word.form for word in gold]
            forms[at] = f"[{right.form} {before.upos}/{before.xpos} > {now.upos}/{now.xpos}]"
            example = " ".join(forms[max(0, at - _CONTEXT) : at + _CONTEXT + 1])
            (effect.fixes if _is_right(right, now) else effect.breaks).append(example)


def _is_right(gold: Word, word: Word) -> bool:
    return gold.upos in ("", word.upos) and gold.xpos in ("", word.xpos)
