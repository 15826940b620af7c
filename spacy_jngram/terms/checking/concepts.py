"""A glossary as the rules of a check: each concept's preferred, admitted and forbidden forms."""

from collections import defaultdict
from dataclasses import dataclass, field

from ...reading.lists.entry import Entry, WordList
from ..glosses import is_abbreviation
from ..statuses import FORBIDDEN_COLUMNS, Status, cell_called, forms_in, status_named, status_of
from ..term import split_variants

_INSTEAD_COLUMNS = (
    "preferred",
    "preferred term",
    "use instead",
    "instead",
    "推奨",
    "推奨表記",
    "正",
)

Forms = dict[str, Status]  # In the order of the glossary.


@dataclass
class Concept:
    """The forms of one thing in the glossary's own language, and in that of its translations."""

    terms: Forms = field(default_factory=dict)
    translations: Forms = field(default_factory=dict)

    def turned(self) -> "Concept":
        """Return the concept with its languages exchanged."""
        return Concept(self.translations, self.terms)


def allowed(forms: Forms) -> list[str]:
    """Return the forms that are not forbidden, with the preferred ones first."""
    kept = [form for form, status in forms.items() if status is not Status.FORBIDDEN]
    return sorted(kept, key=lambda form: forms[form] is Status.ADMITTED)


def concepts_of(glossary: WordList) -> list[Concept]:
    """Return the concepts of a glossary. Rows with one term make one, and rejected rows none."""
    rows = [(entry, status_of(entry.cells)) for entry in glossary]
    rows = [(entry, status) for entry, status in rows if status is not Status.REJECTED]
    if glossary.form.startswith("TBX"):
        return [_of_wordings(entry) for entry, _ in rows]
    concepts: dict[str, Concept] = defaultdict(Concept)
    by_translation: dict[str, Concept] = {}
    for entry, status in sorted(
        rows, key=lambda row: row[1] in (Status.ADMITTED, Status.FORBIDDEN)
    ):
        translations = forms_in(entry.get("translation"))
        instead = cell_called(entry.cells, _INSTEAD_COLUMNS)
        # A row that is less than preferred is so for what it adds to another row.
        shared = (by_translation[each] for each in translations if each in by_translation)
        is_lesser = status in (Status.ADMITTED, Status.FORBIDDEN)
        concept = next(shared, None) if is_lesser and entry.word not in concepts else None
        concept = concept or concepts[instead if instead and not translations else entry.word]
        if instead:
            (concept.translations if translations else concept.terms).setdefault(
                instead, Status.NONE
            )
            status = (
                status if is_lesser or instead in (entry.word, *translations) else Status.ADMITTED
            )
        concept.terms.setdefault(entry.word, Status.NONE if instead and translations else status)
        for translation in translations:
            concept.translations.setdefault(translation, status)
            by_translation.setdefault(translation, concept)
        _add_other_forms(concept, entry, status)
    return list(concepts.values())


def _add_other_forms(concept: Concept, entry: Entry, status: Status) -> None:
    for variant in split_variants(entry.get("variants")):
        concept.terms.setdefault(variant, status if status is Status.FORBIDDEN else Status.ADMITTED)
    if is_abbreviation(entry.get("gloss")):
        concept.terms.setdefault(entry.get("gloss"), Status.NONE)
    # The column does not say which language it is in. Only the draft's can occur in the draft.
    for form in forms_in(cell_called(entry.cells, FORBIDDEN_COLUMNS)):
        concept.terms[form] = concept.translations[form] = Status.FORBIDDEN


def _of_wordings(entry: Entry) -> Concept:
    """In TBX each term has its own status. A variant, or a term beside a preferred one, is less."""
    concept = Concept()
    own = next(each.lang for each in entry.wordings if each.text == entry.word)
    others = (each for each in entry.wordings if each.lang != own)
    other = next((each.lang for each in others if each.text == entry.get("translation")), None)
    for forms, lang in ((concept.terms, own), (concept.translations, other)):
        wordings = [each for each in entry.wordings if each.lang == lang]
        has_preferred = any(status_named(each.status) is Status.PREFERRED for each in wordings)
        for each in wordings:
            status = status_named(each.status)
            is_lesser = each.type == "variant" or (has_preferred and not each.type)
            forms[each.text] = Status.ADMITTED if status is Status.NONE and is_lesser else status
    return concept
