"""Italian."""

from .profile import Profile, Spaced

PROFILE = Profile(
    spaced=Spaced(
        links={"di", "del", "della", "a"},
        links_make_compounds=True,
        articles={"il", "lo", "la", "i", "gli", "le", "l'", "l’", "un", "una", "del", "della"},
        nouns={"consiglio", "diritto", "governo", "gruppo", "lavoro", "parte", "stato", "tempo"},
    ),
)
