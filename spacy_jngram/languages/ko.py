"""Korean."""

import re
from collections import defaultdict
from collections.abc import Sequence

from .profile import Profile, Spaced

_PARTICLE = (
    "(..+?)((?:에게서|에게|에서|으로|부터|까지|보다|처럼|한테|이나|이란|[에로와과])(?:는|도|의|만|서)?"
    "|[은는이가을를의도만]|(?:으?로)(?:써|부터)|이다|입니다|이며|이고)"
)
_VERB = (
    ".*([하되있없않받]는|[하되있없않][다고며여어지게기면]|[한된할될는]다|니다|[했됐었았였]다|하여야"
    "|..[한된할될함]|.[하되]도록|.[하되]거나|따른|따라|대한|관한|위한|위해|대해|통해|..적인?)"
)


def _stems(forms: Sequence[str]) -> dict[str, str]:
    """Map each word that ends in a particle to its noun, and each plain verb form to "".

    One syllable may be the noun's own last, as in 전문가. It is taken for a particle if the rest
    also occurs alone or with another particle, or if it is one that hardly ever ends a noun.
    """
    seen, endings = set(forms), defaultdict(set)
    matches = [match for form in forms if (match := re.fullmatch(_PARTICLE, form))]
    for match in matches:
        endings[match[1]].add(match[2])
    stems = {
        match[0]: match[1]
        for match in matches
        if match[0] not in endings
        and (match[1] in seen or len(endings[match[1]]) > 1 or match[2] not in "이가의도만로과와")
    }
    return stems | {form: "" for form in forms if re.fullmatch(_VERB, form) and form not in endings}


PROFILE = Profile(spaced=Spaced(stems=_stems))
