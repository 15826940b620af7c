"""Find the lines that repeat, hide or contradict others of their kind."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

from ..files.forms import fold, normalise
from ..files.sources import Line
from .findings import Files, Finding, cite, duplicate, override
from .patterns import Pattern, PatternIndex, Rule, implied


def repeated_entries(files: Files, kind: str, separator: str) -> Iterator[Finding]:
    """Find equal entries or rows in one layer. In a higher layer, a repeat ranks an entry first."""
    seen: dict[tuple[object, ...], Line] = {}
    for line, layer in files.lines(kind):
        if files.reviews(layer):
            fields = normalise(line.text).rstrip(separator + " ").split(separator)
            earlier = seen.setdefault((layer, *map(str.strip, fields)), line)
            if earlier is not line:
                yield duplicate(line, earlier)


def guessing_overlaps(files: Files) -> Iterator[Finding]:
    """Find rules that are never reached. Rules that add readings all apply, so can only repeat."""
    seen: dict[tuple[frozenset[str], tuple[str, ...]], Line] = {}
    deciding: dict[str, list[tuple[frozenset[str], Line]]] = defaultdict(list)
    for line, layer in files.lines("guessing"):
        left, _, right = fold(line.text).partition("->")
        conditions = frozenset(left.lower().split()) - {"*"}
        same = seen.setdefault((conditions, tuple(right.split())), line)
        if same is not line and files.reviews(layer):
            yield duplicate(line, same)
        elif not right.lstrip().startswith("+"):
            held = {each for condition in conditions for each in implied(condition)}
            earlier = (rule for key in ["", *sorted(held)] for rule in deciding[key])
            wider = next((other for needed, other in earlier if needed <= held), None)
            if wider and files.reviews(layer):
                yield _comes_too_late(line, wider)
            deciding[min(conditions, default="")].append((conditions, line))


def adoption_overlaps(rules: Sequence[Rule], files: Files) -> Iterator[Finding]:
    """Find rules whose words an earlier rule always fixes first."""
    index = PatternIndex(rules)
    for number, rule in enumerate(rules):
        earlier = [(rules[i], start) for i, start in index.covering(rule.pattern) if i < number]
        twins = [other for other, _ in earlier if other.pattern == rule.pattern]
        rival = next((other for other in twins if _disagree(rule, other)), None)
        same = next((other for other in twins if other.targets == rule.targets), None)
        if rival and rival.layer != rule.layer:
            yield override(rival.line, rule.line)
        elif same and same.layer != rule.layer:
            yield duplicate(same.line, rule.line)
        elif not files.reviews(rule.layer):
            continue
        elif same:
            yield duplicate(rule.line, same.line)
        elif rival:
            message = f"gives the same words other tags than {cite(rival.line)}, which wins"
            yield Finding(rule.line, "conflict", f"{rule.line.text!r} {message}. Delete one.")
        elif shadow := _fixing_first(rule, earlier):
            yield _comes_too_late(rule.line, shadow.line)


def feature_overlaps(rules: Sequence[Rule], files: Files) -> Iterator[Finding]:
    """Find rules whose words an earlier rule always decides first."""
    index = PatternIndex(rules)
    for number, rule in enumerate(rules):
        earlier = [(rules[i], start) for i, start in index.covering(rule.pattern) if i < number]
        if files.reviews(rule.layer) and (shadow := _fixing_first(rule, earlier)):
            yield _comes_too_late(rule.line, shadow.line)


def rejection_overlaps(
    rules: Sequence[Rule], index: PatternIndex, files: Files
) -> Iterator[Finding]:
    """Find rules that forbid only what another forbids."""
    for number, rule in enumerate(rules):
        if not files.reviews(rule.layer):
            continue
        for other_number, _ in index.covering(rule.pattern):
            other = rules[other_number]
            if other.pattern != rule.pattern:
                message = f"forbids only what {cite(other.line)} forbids. Delete it"
                yield Finding(rule.line, "shadowed", f"{rule.line.text!r} {message}.")
                break
            if other_number < number or not files.reviews(other.layer):
                yield duplicate(rule.line, other.line)
                break


def preference_overlaps(rules: Sequence[Rule], files: Files) -> Iterator[Finding]:
    """Find patterns that are weighted twice. Weights add up."""
    first: dict[Pattern, Rule] = {}
    for later in rules:
        earlier = first.setdefault(later.pattern, later)
        if earlier is later or not files.reviews(earlier.layer):
            continue
        opposed = earlier.weight * later.weight < 0
        total = f"the weights add up to {earlier.weight + later.weight:+d}"
        if earlier.layer == later.layer:
            verb = "pulls against" if opposed else "has the pattern of"
            message = f"{later.line.text!r} {verb} {cite(earlier.line)}; {total}. Keep one line."
            yield Finding(later.line, "conflict" if opposed else "duplicate", message)
        elif opposed and not earlier.is_claim:
            message = f"{earlier.line.text!r} pulls against {cite(later.line)}; {total}."
            yield Finding(
                earlier.line, "override", f"{message} Choose your weight with that in mind."
            )


def _disagree(rule: Rule, other: Rule) -> bool:
    shared = rule.targets.keys() & other.targets.keys()
    return any(rule.targets[at].rows.isdisjoint(other.targets[at].rows) for at in shared)


def _fixing_first(rule: Rule, earlier: list[tuple[Rule, int]]) -> Rule | None:
    """Return the rule after which none of this rule's words is left to fix."""
    unfixed = set(rule.targets)
    for other, start in earlier if unfixed else ():
        unfixed -= {start + position for position in other.targets}
        if not unfixed:
            return other
    return None


def _comes_too_late(line: Line, earlier: Line) -> Finding:
    message = f"never acts, as {cite(earlier)} comes first. Move it above that line, or delete it"
    return Finding(line, "shadowed", f"{line.text!r} {message}.")
