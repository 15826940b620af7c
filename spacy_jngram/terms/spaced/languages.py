"""The few facts of each spaced language that its stop words do not give. All are model-written."""

import re
from collections import defaultdict
from collections.abc import Sequence

# The prepositions that join two nouns into one term, as in "angle of attack".
LINKS = {
    "en": {"of"},
    "fr": {"de", "d'", "d’", "du", "des", "à", "au", "aux", "en"},
    "es": {"de", "del"},
    "pt": {"de", "do", "da", "dos", "das"},
    "it": {"di", "del", "della", "a"},
    "nl": {"van"},
}
# These languages make with links what others make with compounds: "gaz à effet de serre".
ROMANCE = ("fr", "es", "pt", "it")
ARTICLES = {
    "fr": {"le", "la", "les", "l'", "l’", "un", "une", "du", "des", "au", "aux", "ce", "cette"},
    "es": {"el", "la", "los", "las", "un", "una", "del", "al"},
    "pt": {"o", "a", "os", "as", "um", "uma", "do", "da", "dos", "das"},
    "it": {"il", "lo", "la", "i", "gli", "le", "l'", "l’", "un", "una", "del", "della"},
    "nl": {"de", "het", "een", "deze", "dit"},
    "de": {"der", "die", "das", "den", "dem", "des", "ein", "eine", "einer", "eines", "einem"},
}
# Nouns that spaCy counts among the stop words. Only tags could tell otherwise.
NOUNS = {
    "fr": {"effet", "façon"},
    "es": {"acuerdo", "cuenta", "estado", "lugar", "medio", "modo", "parte", "poder", "uso"},
    "pt": {"área", "estado", "forma", "grupo", "nível", "parte", "ponto", "sistema", "valor"},
    "it": {"consiglio", "diritto", "governo", "gruppo", "lavoro", "parte", "stato", "tempo"},
    "de": {"ende", "jahr", "mensch", "menschen", "mittel", "recht", "rechte", "teil", "zeit"},
}
# Words that are no terms: dates, titles and pointers; and pronouns tagged as nouns.
NO_TERMS = {
    "en": set(
        """january february march april may june july august september october november december
        monday tuesday wednesday thursday friday saturday sunday mondays tuesdays wednesdays
        thursdays fridays saturdays sundays today tomorrow yesterday mr mrs ms fig etc ibid
        et al o'clock o’clock everyone everybody everything someone somebody something anyone
        anybody anything nobody nothing""".split()  # noqa: SIM905
    ),
}
_KOREAN_PARTICLE = re.compile(
    "(..+?)((?:에게서|에게|에서|으로|부터|까지|보다|처럼|한테|이나|이란|[에로와과])(?:는|도|의|만|서)?"
    "|[은는이가을를의도만]|(?:으?로)(?:써|부터)|이다|입니다|이며|이고)"
)
_KOREAN_VERB = re.compile(
    ".*([하되있없않받]는|[하되있없않][다고며여어지게기면]|[한된할될는]다|니다|[했됐었았였]다|하여야"
    "|..[한된할될함]|.[하되]도록|.[하되]거나|따른|따라|대한|관한|위한|위해|대해|통해|..적인?)"
)


def korean_stems(forms: Sequence[str]) -> dict[str, str]:
    """Map each Korean word that ends in a particle to its noun, and each plain verb form to "".

    One syllable may be the noun's own last, as in 전문가. It is taken for a particle if the rest
    also occurs alone or with another particle, or if it is one that hardly ever ends a noun.
    """
    seen, endings = set(forms), defaultdict(set)
    matches = [match for form in forms if (match := _KOREAN_PARTICLE.fullmatch(form))]
    for match in matches:
        endings[match[1]].add(match[2])
    stems = {
        match[0]: match[1]
        for match in matches
        if match[0] not in endings
        and (match[1] in seen or len(endings[match[1]]) > 1 or match[2] not in "이가의도만로과와")
    }
    return stems | {
        form: "" for form in forms if _KOREAN_VERB.fullmatch(form) and form not in endings
    }
