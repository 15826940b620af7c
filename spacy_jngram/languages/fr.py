"""French."""

from .profile import Markers, Profile, Spaced

PROFILE = Profile(
    spaced=Spaced(
        links={"de", "d'", "d’", "du", "des", "à", "au", "aux", "en"},
        links_make_compounds=True,
        articles={
            "le",
            "la",
            "les",
            "l'",
            "l’",
            "un",
            "une",
            "du",
            "des",
            "au",
            "aux",
            "ce",
            "cette",
        },
        nouns={"effet", "façon"},
        plurals={"s": "", "aux": "al", "x": ""},
    ),
    markers=Markers(before_term=(" appelé ", " appelée "), copulas=(" est un ", " est une ")),
)
