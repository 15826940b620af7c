"""`jngram rules`: find mistakes in the tagger's files, and induce new rules."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

from typer import Argument, Exit, Option

from ...errors import SettingError
from ...progress import task
from ..options import common
from ..options.tagger_files import TaggerFiles
from ..output import list_format, note, printable, write_list

if TYPE_CHECKING:
    from ...tagging.checking.effects import Effect
    from ...tagging.checking.findings import Finding

_MEASURES = {"pos_acc": "Universal tags", "tag_acc": "Penn tags"}
_COLUMNS = ("rule", "file", "line", "matches", "fixes", "breaks", "example")


def check(
    files: TaggerFiles,
    paths: Annotated[
        list[Path] | None,
        Argument(metavar="[FILE]...", help="Files to lay on top; their content says which kind."),
    ] = None,
    corpus: Annotated[
        list[str] | None,
        Option(metavar="CONLLU", help="Show what each rule fixes and breaks in tagged text."),
    ] = None,
    encoding: Annotated[str | None, Option(help="The corpus's; detected if left out.")] = None,
    strict: Annotated[bool, Option("--strict", help="Fail on warnings too.")] = False,
    format: common.ListFormat = None,
    output: common.Output = None,
) -> None:
    """Find malformed, duplicated, shadowed and conflicting lines in your files, or the built-in.

    Example: jngram rules check school.dic idioms.txt
    """
    from ...reading.conllu import read_sentences
    from ...tagging.checking.check import check_files, read_files
    from ...tagging.checking.effects import rule_effects
    from ...tagging.evaluation import require_tags

    if not corpus and (format or output):
        raise SettingError("--format and -o are for the table of fixes and breaks. Give --corpus.")
    format = list_format(format, output) if format or output else "table"
    sentences = read_sentences(corpus, encoding) if corpus else []
    if corpus:
        require_tags(sentences, corpus[0])
    checked = read_files(**_with_recognised(files.paths(), paths or []))
    with task("Checking"):
        findings = check_files(checked)
    _report(findings, aside=format != "table" and output in (None, Path("-")))
    if corpus and any(finding.problem == "malformed" for finding in findings):
        note("Mend the malformed lines to see what each rule fixes and breaks.")
    elif corpus:
        effects = rule_effects(checked, sentences)
        write_list(_COLUMNS, map(_row, effects), format, output)
    if any(strict or finding.is_error for finding in findings):
        raise Exit(1)


def learn(
    corpus: Annotated[list[str], Argument(metavar="CONLLU...", help="Tagged text.")],
    output: Annotated[Path, Option("--output", "-o", metavar="DIR", help="The folder to write.")],
    files: TaggerFiles,
    encoding: Annotated[str | None, Option(help="The corpus's; detected if left out.")] = None,
) -> None:
    """Induce rules that lead from the present files to the tags of your corpus.

    A trial on nine tenths of it comes first, to show what the rules gain on the other tenth.

    Example: jngram rules learn corrected.conllu -o my-rules
    """
    from ...reading.conllu import read_sentences
    from ...storage.bundles import replacing_folder
    from ...tagging.evaluation import require_tags
    from ...tagging.files.sources import read_sources
    from ...tagging.induction.examples import Fold
    from ...tagging.induction.learning import (
        held_out_accuracy,
        holds_induced_rules,
        induce_rules,
        write_rules,
    )

    sentences = read_sentences(corpus, encoding)
    require_tags(sentences, corpus[0])
    sources = read_sources(**files.paths())
    with replacing_folder(output, holds_induced_rules) as folder:
        _report_gain(*held_out_accuracy(sources, sentences))
        rules = induce_rules(sources, [Fold(sentences)])
        write_rules(rules, folder)
    counts = {kind: sum(bool(x) and x[0] != "'" for x in lines) for kind, lines in rules.items()}
    note(f"Wrote {', '.join(f'{count:,} {kind}' for kind, count in counts.items())} rules.")
    if options := [f"--extra-{kind} {output / kind}.txt" for kind in counts if counts[kind]]:
        note(f"Use them with {' '.join(options)}")


def _report_gain(words: int, scores: dict[str, tuple[float, float]]) -> None:
    shown = {label: scores[name] for name, label in _MEASURES.items() if name in scores}
    for label, (before, after) in shown.items():
        print(f"{label} on {words:,} held-out words: {before:.2%} before, {after:.2%} after")
    if not shown:
        note("There is too little tagged text to hold any out. Ten sentences are enough.")
    elif any(after < before for before, after in shown.values()):
        note("The rules made held-out text worse. Tag more text, or check that it is tagged alike.")


def _with_recognised(named: dict[str, Any], paths: list[Path]) -> dict[str, Any]:
    from ...tagging.checking.kinds import kind_of

    for path in paths:
        kind = kind_of(path)
        note(f"Reading {path} as --extra-{kind}.")
        named[f"extra_{kind}"] = [*named.get(f"extra_{kind}", ()), path]
    return named


def _report(findings: list["Finding"], *, aside: bool) -> None:
    """Print the findings; `aside` keeps them out of a table that a program will read."""
    errors = sum(finding.is_error for finding in findings)
    counts = {"error": errors, "warning": len(findings) - errors}
    summary = ", ".join(f"{n:,} {name}{'s' * (n != 1)}" for name, n in counts.items())
    for line in [*findings, f"{summary}."]:
        (note if aside else print)(printable(str(line)))


def _row(effect: "Effect") -> tuple[Any, ...]:
    path, number, text = effect.line
    example = next(iter(effect.breaks + effect.fixes), "")
    return text, path, number, effect.matches, len(effect.fixes), len(effect.breaks), example
