"""Everything that the dictionary is made of, except the treebank."""

from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass
from importlib.metadata import distribution
from pathlib import Path

from spacy_jngram.tagging.files.sources import Source
from spacy_jngram.tagging.files.tagset import TagSet

from . import wordnet
from .entries import Entry, FormIndex
from .frequency import read_zipf
from .inflection import Inflector, Tables, add_s, read_specialist
from .tag_table import TagTable

ROOT = Path(__file__).resolve().parents[2]
WORDNET = Path("/usr/share/wordnet")

# Below this, WordNet's capitalised words are mostly Latin genera, which guessing handles.
_MIN_NAME_ZIPF = 2.0
_MIN_COMMON_ZIPF = 3.0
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
    closed_class = _read(Path(__file__).with_name("closed_class.dic"))
    return Sources(
        table=load_tag_table(),
        closed_class=[Entry.parse(line.text) for line in closed_class.lines()],
        open_class=words | _verbal_nouns(words, zipf) | _names(base_forms, words, zipf),
        inflector=inflector,
        zipf=zipf,
    )


def load_tag_table() -> TagTable:
    """Read rules/tags.tsv."""
    return TagTable(TagSet([_read(ROOT / "rules" / "tags.tsv")]))


def _read(path: Path) -> Source:
    return Source(str(path), path.read_text(encoding="utf-8"))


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


def _verbal_nouns(words: Mapping[Entry, int], zipf: Mapping[str, float]) -> dict[Entry, int]:
    """Common -ing forms as nouns (the drying of hay), which WordNet lists only now and then."""
    nouns = {entry.lemma for entry in words if entry.code == "no"}
    gerunds = (form for entry in words for tag, form in entry.tagged_forms() if tag == "vt3")
    return {
        Entry("no", (gerund,), gerund): 0
        for gerund in gerunds
        if gerund not in nouns and zipf.get(gerund, 0) >= _MIN_COMMON_ZIPF
    }


def _names(
    base_forms: Counter[tuple[str, str]], common: Mapping[Entry, int], zipf: Mapping[str, float]
) -> dict[Entry, int]:
    """Names and their adjectives."""
    common_forms = FormIndex(common)
    names = {}
    for (code, base), count in base_forms.items():
        lower = base.lower()
        if base == lower or code not in ("pn", "aj") or zipf.get(lower, 0) < _MIN_NAME_ZIPF:
            continue
        if lower in common_forms and not count:  # Begin and Best would hide likelier words
            continue
        names_a_people = ("aj", base) in base_forms
        has_plural = code == "pn" and names_a_people and add_s(lower) in zipf
        forms = (base, add_s(base)) if has_plural else (base,)
        names[Entry(code, forms, base)] = count
        if code == "pn" and base.isupper():  # WordNet does not tell DNA from NATO
            names[Entry("no", (base,), base)] = 0
        if names_a_people and zipf[lower] >= _MIN_COMMON_ZIPF and lower not in common_forms:
            # Guessing would miss chinese and CHINESE, which the lower-case form covers.
            names[Entry(code, tuple(form.lower() for form in forms), base)] = 0
            names[Entry("pa", (base,), base)] = 0
    return names
