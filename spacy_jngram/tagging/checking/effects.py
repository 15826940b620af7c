"""What each rule fixes and breaks: each sentence where it acts is tagged again without it."""

from collections.abc import Collection, Iterable, Iterator
from copy import copy
from dataclasses import dataclass, field

import numpy as np
from numpy.typing import NDArray

from ...progress import track
from ...reading.conllu import Sentence, Word
from ..analysis import Analysis
from ..engine import Engine
from ..evaluation import analyse_gold, gold_words, is_right, predictions
from ..files.rules import RuleSet
from ..files.sources import Line
from ..kernels._lattice import Lattice, each_match
from .findings import BUILT_IN, Files

_KINDS = ("adoption", "rejection", "preference")
_CONTEXT = 3  # Words to each side of an example.
_Key = tuple[str, Line]  # A kind of rule, and one of them.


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

    Examples:
        >>> files = read_files(extra_adoption="my.txt")
        >>> effects = rule_effects(files, read_sentences(["gold.conllu"]))
    """
    ablation = _Ablation(files)
    effects = {key: Effect(key[1]) for key in _measured(files)}
    for gold in track(list(gold_words(sentences)), "Tagging", unit="sentences"):
        analysis = analyse_gold(ablation.engine, gold)
        acted = [key for key in _acting(analysis, ablation.engine) if key in effects]
        for key in acted:
            effects[key].matches += 1
        tagged = predictions(analysis)
        for key in ablation.suspects(dict.fromkeys(acted), analysis, gold):
            _compare(effects[key], gold, tagged, ablation.without(*key, gold))
    return sorted(effects.values(), key=lambda e: (len(e.fixes) - len(e.breaks), -len(e.breaks)))


def _measured(files: Files) -> list[_Key]:
    rules = [(kind, line, layer) for kind in _KINDS for line, layer in files.lines(kind)]
    own = [(kind, line) for kind, line, layer in rules if layer != BUILT_IN]
    return own or [(kind, line) for kind, line, _ in rules if kind != "preference"]


def _acting(analysis: Analysis, engine: Engine) -> Iterator[_Key]:
    for rule, _ in analysis.adoptions.tolist():
        yield "adoption", engine.adoption.lines[rule]
    for kind, matches in (("rejection", analysis.rejections), ("preference", analysis.preferences)):
        yield from ((kind, getattr(engine, kind).lines[rule]) for rule, *_ in each_match(matches))


class _TrieWithoutRules:
    """The trie of a set of rules, which does not report those of some lines."""

    def __init__(self, rules: RuleSet, lines: Collection[Line]) -> None:
        self._rules = rules
        self._lines = lines

    def match(self, lattice: Lattice) -> NDArray[np.int64]:
        matches = each_match(self._rules.trie.match(lattice))
        kept = (match for match in matches if self._rules.lines[match[0]] not in self._lines)
        cells = [cell % 2**64 for match in kept for cell in match]  # Costs are signed, sets not.
        return np.array(cells, np.uint64).view(np.int64)

    weigh = match


class _Ablation:
    """An engine whose rules can be switched off without compiling it again."""

    def __init__(self, files: Files) -> None:
        self.engine = Engine(files.sources)

    def without(self, kind: str, line: Line, gold: list[Word]) -> list[Word]:
        """Tag a sentence without one rule."""
        if kind != "adoption":
            return predictions(analyse_gold(self._muting(kind, {line}), gold))
        engine, rules = copy(self.engine), self.engine.adoption
        engine.adoption = rules._replace(targets=rules.targets.copy())
        for rule in (rule for rule, other in enumerate(rules.lines) if other == line):
            engine.adoption.targets_of(rule)[:] = -1
        return predictions(analyse_gold(engine, gold))

    def suspects(self, acted: Collection[_Key], analysis: Analysis, gold: list[Word]) -> list[_Key]:
        """Return the rules whose absence may change the outcome.

        If the best path is the same with no rejection rule, and breaks none, no one of them counts.
        """
        rejecting = {line for kind, line in acted if kind == "rejection"}
        if rejecting and not _breaks_a_rule(analysis):
            unchecked = analyse_gold(self._muting("rejection", rejecting), gold)
            if np.array_equal(unchecked.best, analysis.best):
                return [key for key in acted if key[0] != "rejection"]
        return list(acted)

    def _muting(self, kind: str, lines: Collection[Line]) -> Engine:
        engine = copy(self.engine)
        for name in (kind, "claims"):
            rules = getattr(engine, name)
            setattr(
                engine, name, rules._replace(trie=_TrieWithoutRules(rules, lines), tabulated=None)
            )
        return engine


def _breaks_a_rule(analysis: Analysis) -> bool:
    best = analysis.best.tolist()
    return any(
        all(readings & best[position] for position, readings in enumerate(sets, start))
        for _, start, _, _, *sets in each_match(analysis.rejections)
    )


def _compare(effect: Effect, gold: list[Word], tagged: list[Word], without: list[Word]) -> None:
    for at, (right, now, before) in enumerate(zip(gold, tagged, without, strict=True)):
        if now != before and _is_right(right, now) != _is_right(right, before):
            forms = [word.form for word in gold]
            forms[at] = f"[{right.form} {before.upos}/{before.xpos} > {now.upos}/{now.xpos}]"
            example = " ".join(forms[max(0, at - _CONTEXT) : at + _CONTEXT + 1])
            (effect.fixes if _is_right(right, now) else effect.breaks).append(example)


def _is_right(gold: Word, word: Word) -> bool:
    return is_right(gold, word.upos, word.xpos)
