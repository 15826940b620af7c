"""Show an analysis as Fukui and Mitsuhira do in Figure 7."""

from collections import defaultdict
from collections.abc import Iterable, Iterator

from rich.cells import cell_len

from .analysis import Analysis
from .engine import Engine
from .files.rules import OWN_ENTRY
from .files.sources import Line
from .kernels._lattice import each_match
from .kernels._words import Word
from .lexicon import BOUNDARY
from .runner_up import contest

_HEADER = ("word", "looked up", "after adoption", "after rejection", "best", "lemma")
_REASONS = 3  # More preference rules than this hide the ones that matter.
_ALL = ~0  # As a set of readings.


def explanations(analysis: Analysis, engine: Engine) -> Iterator[str]:
    """Yield for each sentence the stages of Figure 7, and the file and line of each rule.

    Readings are named as the rules name them: by Universal and Penn tag, or by code if no rule
    names anything else.
    """
    explainer = _Explainer(analysis, engine)
    return (explainer.explain(sentence) for sentence in analysis.sentences())


class _Explainer:
    def __init__(self, analysis: Analysis, engine: Engine) -> None:
        self._analysis, self._engine = analysis, engine
        self._in_codes = engine.lexicon.predicates.name_only_codes
        self._notes: dict[int, dict[str, None]] = defaultdict(dict)
        self._note_claims()
        self._note_adoptions()
        self._note_rejections()

    def explain(self, sentence: Iterable[int]) -> str:
        positions = list(sentence)
        heading = " ".join(f"<{self._best(at)}>{self._analysis.text(at)}" for at in positions)
        table = _aligned([_HEADER, *map(self._stages, positions)])
        acted = [note for at in positions for note in self._notes[at]]
        reasons = [line for at in positions for line in self._reasons(at)]
        features = [line for at in positions for line in self._features(at)]
        return "\n".join([heading, *table, *acted, *reasons, *features, ""])

    def _names(self, word: Word, readings: int, *, in_codes: bool = False) -> list[str]:
        table = self._analysis.lexicon.tagset.rows
        rows = (table[row] for reading, row in enumerate(word.rows) if readings >> reading & 1)
        return list({row.tag if self._in_codes or in_codes else row.pair: None for row in rows})

    def _best(self, at: int) -> str:
        return self._names(self._analysis.words[at], int(self._analysis.best[at]))[0]

    def _lost(self, word: Word, lost: int, kept: int) -> str:
        """Name lost readings. Where one that was kept has the same name, only codes can."""
        left = self._names(word, kept)
        names = [name for name in self._names(word, lost) if name not in left]
        return " ".join(names or self._names(word, lost, in_codes=True))

    def _note(self, what: str, at: int, line: Line) -> None:
        at += self._analysis.words[at] is BOUNDARY
        source = line.path if line == OWN_ENTRY else _cite(line)
        self._notes[at][f"  {what} at {self._analysis.text(at)!r}: {source}"] = None

    def _note_claims(self) -> None:
        analysis, claims = self._analysis, self._engine.claims
        matches = claims.trie.match(analysis.lattice(analysis.adopted)) if claims.lines else None
        for rule, start, _, cost, *sets in () if matches is None else each_match(matches):
            taken = all(bits & int(analysis.best[at]) for at, bits in enumerate(sets, start))
            for at, bits in enumerate(sets, start):
                if cost < 0 and taken and int(analysis.adopted[at]) & ~bits:
                    self._note(f"claimed {self._best(at)}", at, claims.lines[rule])

    def _note_adoptions(self) -> None:
        analysis, rules = self._analysis, self._engine.adoption
        fixed = set()
        for rule, start in analysis.adoptions.tolist():
            for at, target in enumerate(rules.targets_of(rule), start):
                if target >= 0 and at not in fixed:
                    fixed.add(at)
                    kept = self._names(analysis.words[at], int(analysis.adopted[at]))
                    lost = [n for n in self._names(analysis.looked_up[at], _ALL) if n not in kept]
                    if lost:
                        what = f"adopted {' '.join(kept)}, dropping {' '.join(lost)},"
                        self._note(what, at, rules.lines[rule])

    def _note_rejections(self) -> None:
        """Name the rules that the best path breaks, and one rule for each dropped reading.

        That rule is the one whose other words fit the surviving readings best.
        """
        analysis, lines = self._analysis, self._engine.rejection.lines
        adopted, survivors = analysis.adopted.tolist(), analysis.survivors.tolist()
        best = analysis.best.tolist()
        dropping = []
        for rule, start, _, _, *sets in each_match(analysis.rejections):
            placed = list(enumerate(sets, start))
            if all(bits & best[at] for at, bits in placed):
                self._note("broken", start, lines[rule])
                continue
            misfits = sum(not bits & survivors[at] for at, bits in placed)
            dropping += [(misfits, rule, at, bits) for at, bits in placed if bits != adopted[at]]
        unexplained = [before & ~after for before, after in zip(adopted, survivors, strict=True)]
        for _, rule, at, bits in sorted(dropping):
            if lost := bits & unexplained[at]:
                unexplained[at] ^= lost
                names = self._lost(analysis.words[at], lost, survivors[at])
                self._note(f"rejected {names}", at, lines[rule])

    def _reasons(self, at: int) -> Iterator[str]:
        """Yield by how much the best reading won, and the preference rules that did most for it."""
        analysis = self._analysis
        found = contest(analysis, self._engine, at)
        if found is None or sum(found.weights.values()) <= 0:  # Then a hard rule has decided.
            return
        loser = self._lost(analysis.words[at], 1 << found.reading, int(analysis.best[at]))
        yield (
            f"  preferred {self._best(at)} to {loser} at {analysis.text(at)!r}, "
            f"by {sum(found.weights.values())}"
        )
        heaviest = sorted(found.weights.items(), key=lambda item: (-item[1], item[0]))
        for rule, weight in heaviest[:_REASONS]:
            if weight > 0:
                yield f"    {_cite(self._engine.preference.lines[rule])}"

    def _features(self, at: int) -> Iterator[str]:
        if (rule := self._analysis.revisions[at]) >= 0:
            line = self._engine.features.lines[rule]
            yield f"  features at {self._analysis.text(at)!r}: {_cite(line)}"

    def _stages(self, at: int) -> tuple[str, ...]:
        analysis, word = self._analysis, self._analysis.words[at]
        looked_up = " ".join(self._names(analysis.looked_up[at], _ALL))
        return (
            analysis.text(at),
            looked_up if word.known else f"{looked_up} (guessed)",
            " ".join(self._names(word, int(analysis.adopted[at]))),
            " ".join(self._names(word, int(analysis.survivors[at]))),
            self._best(at),
            word.lemmas[int(analysis.best[at]).bit_length() - 1],
        )


def _cite(line: Line) -> str:
    return f"{line.path}:{line.number}: {line.text}"


def _aligned(rows: list[tuple[str, ...]]) -> Iterable[str]:
    widths = [max(map(cell_len, column)) for column in zip(*rows, strict=True)]
    for row in rows:
        cells = (cell + " " * (w - cell_len(cell)) for cell, w in zip(row, widths, strict=True))
        yield ("  " + "  ".join(cells)).rstrip()
