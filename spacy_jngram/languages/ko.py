"""Korean, which has spaces, but writes particles and the endings of verbs onto their words."""

import re
from collections import defaultdict
from collections.abc import Sequence

from .profile import Markers, Profile, Spaced

_NOUN_AND_PARTICLE = (
    "(.+?)((?:들)?(?:(?:에게서?|에서?|으?로(?:서|써|부터)?|부터|까지|마다|보다|처럼|한테|[와과])"
    "(?:[는은도의만])?|[은는이가을를의도만]|이나|이란|이라[는고]|이다|입니다|이며|이고|인가요)|들)"
)
# These particles have one form after a consonant and another after a vowel.
_AFTER_CONSONANT, _AFTER_VOWEL = "은이을과으", "는가를와"
_ALSO_END_NOUNS = ("이", "가", "의", "도", "만", "로", "과", "와", "들")
_NOUNS_IN_I = ("어린이", "고양이", "원숭이", "호랑이", "손잡이", "젊은이", "목걸이", "귀걸이")
# What stands before 는, 은 or 을 in a verb, and hardly ever ends a noun.
_VERB_STEM = (
    ".*([하되있없않받같많찾]|시키|만드|보이|[나들]오|[올늘줄알]리|[지다]라?|[따오다모부]르)"
)
# A word that never takes a particle is a verb or an adverb if it ends so.
_VERB = (
    ".*([다요까죠며고게는은을를던히록려듯데든께않해돼워져춰봐른운떤런될된할]|[하되있없않]\\w"
    "|[으려하되다라이]면|[아어여해워라져]서?야?|지만|니라|거나|십시오|적인?|적으로|므로|가서|..[한함]|[대관위통]한)"
)
_SYLLABLES, _FINALS = range(0xAC00, 0xD7A4), 28


def _stems(forms: Sequence[str]) -> dict[str, str]:
    """Map each word that ends in a particle to its noun, and each verb or adverb to "".

    One syllable may be the noun's own last, as in 전문가 and 고속도로. It is taken for a particle
    if its form suits the sound before it, or if the rest also occurs alone or with another.
    """
    seen, particles = set(forms), defaultdict(set)
    matches = [match for form in forms if (match := re.fullmatch(_NOUN_AND_PARTICLE, form))]
    splits = [match.groups() for match in matches if _suits(*match.groups())]
    for noun, particle in splits:
        particles[noun].add(particle)
    nouns = {
        noun
        for noun, found in particles.items()
        if len(noun) > 1 and _takes_particles(noun, found, noun in seen)
    }
    stems = {form: "" for form in seen - nouns if re.fullmatch(_VERB, form)}
    for noun, particle in splits:
        if noun + particle in nouns and particle in _ALSO_END_NOUNS:
            continue
        if noun in nouns:
            stems[noun + particle] = noun
        elif len(noun) == 1:  # As in 것이: too short to be a term.
            stems[noun + particle] = ""
    return stems


def _suits(noun: str, particle: str) -> bool:
    """Tell whether a particle has the form that the last sound of the noun asks for."""
    if ord(noun[-1]) not in _SYLLABLES:
        return True
    ends_in_vowel = (ord(noun[-1]) - _SYLLABLES.start) % _FINALS == 0
    if particle[0] in _AFTER_CONSONANT:
        return not ends_in_vowel or particle[:2] in ("이다", "이며", "이고")
    return ends_in_vowel or particle[0] not in _AFTER_VOWEL


def _takes_particles(stem: str, particles: set[str], stands_alone: bool) -> bool:
    """Tell whether the endings that a stem was seen with show it to be a noun."""
    if particles <= {"는", "은", "을", "도", "만"} and re.fullmatch(f"{_VERB_STEM}|{_VERB}", stem):
        return False
    if stem.endswith("적") and particles <= {"으로", "이다", "이고", "이며", "입니다"}:
        return False
    if stands_alone or len(particles) > 1:
        return True
    (particle,) = particles
    if particle in ("이", "가"):
        return stem + particle not in _NOUNS_IN_I
    return particle not in _ALSO_END_NOUNS


PROFILE = Profile(spaced=Spaced(stems=_stems), markers=Markers(copulas=("은 ", "는 ", "란 ")))
