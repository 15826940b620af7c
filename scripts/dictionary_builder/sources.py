"""Everything that the dictionary is made of, except the treebank."""

from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass
from importlib.metadata import distribution
from pathlib import Path

from . import wordnet
from .entries import Entry, FormIndex, content_lines
from .frequency import read_zipf
from .inflection import Inflector, Tables, add_s, read_specialist
from .tag_table import TagTable

ROOT = Path(__file__).resolve().parents[2]
WORDNET = Path("/usr/share/wordnet")

# Below this, WordNet's capitalised words are mostly Latin genera, which guessing handles.
_MIN_NAME_ZIPF = 2.0
_SPECIALIST_CODES = {"noun": ["no"], "verb": ["vt", "vi"], "adj": ["aj"], "adv": ["ad"]}


@dataclass(frozen=True)
class Sources:
    """Load once; `build_dictionary` can then run on any set of sentences."""

    table: TagTable
    closed_class: list[Entry]
    open_class: Mapping[Entry, int]
    """Each entry with its WordNet sense count."""
    inflector: Inflector
    zipf: Mapping[str, float]


def load_sources(wordnet_folder: Path = WORDNET) -> Sources:
    """Read WordNet, lemminflect's tables, wordfreq and the project's own lists."""
    zipf = read_zipf()
    tables = distribution("lemminflect").locate_file("lemminflect/resources/infl_lu.csv.gz")
    specialist = read_specialist(Path(str(tables)))
    inflector = Inflector(specialist, wordnet.read_irregular_forms(wordnet_folder), zipf)
    base_forms = wordnet.read_base_forms(wordnet_folder)
    words = _common_words(base_forms, specialist, inflector)
    closed_class = content_lines(Path(__file__).with_name("closed_class.dic"))
    return Sources(
        table=TagTable(ROOT / "rules" / "tags.tsv"),
        closed_class=[Entry.parse(line) for line in closed_class],
        open_class=words | _capitalised_words(base_forms, words, zipf),
        inflector=inflector,
        zipf=zipf,
    )


def _common_words(
    base_forms: Counter[tuple[str, str]], specialist: Tables, inflector: Inflector
) -> dict[Entry, int]:
    """WordNet's lower-case words, then those that only SPECIALIST has."""
    words = {
        entry: count
        for (code, base), count in base_forms.items()
        if base.islower()
        for entry in inflector.entries(code, base)
    }
    in_wordnet = FormIndex(words)
    for part, base in specialist:
        if base.isalpha() and base.islower() and base not in in_wordnet:
            for code in _SPECIALIST_CODES.get(part, []):
                words.update(dict.fromkeys(inflector.entries(code, base), 0))
    return words


def _capitalised_words(
    base_forms: Counter[tuple[str, str]], common: Mapping[Entry, int], zipf: Mapping[str, float]
) -> dict[Entry, int]:
    """Names and their adjectives, less those that would hide a likelier word (Begin, Best)."""
    common_counts: dict[str, int] = {}
    for entry, count in common.items():
        for form in entry.forms:
            common_counts[form] = common_counts.get(form, 0) + count
    words = {}
    for (code, base), count in base_forms.items():
        lower = base.lower()
        if base == lower or code not in ("pn", "aj") or zipf.get(lower, 0) < _MIN_NAME_ZIPF:
            continue
        if count > common_counts.get(lower, -1):
            names_a_people = code == "pn" and ("aj", base) in base_forms
            plural = [add_s(base)] if names_a_people and add_s(lower) in zipf else []
            words[Entry(code, (base, *plural), base)] = count
    return words
