"""German."""

from .profile import Markers, Profile, Spaced

PROFILE = Profile(
    spaced=Spaced(
        articles={
            "der",
            "die",
            "das",
            "den",
            "dem",
            "des",
            "ein",
            "eine",
            "einer",
            "eines",
            "einem",
        },
        nouns={"ende", "jahr", "mensch", "menschen", "mittel", "recht", "rechte", "teil", "zeit"},
        plurals={"n": "", "en": "", "e": ""},
    ),
    markers=Markers(before_term=(" sogenannte ",), copulas=(" ist ein ", " ist eine ")),
)
