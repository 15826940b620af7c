"""Portuguese."""

from .profile import Profile, Spaced

PROFILE = Profile(
    spaced=Spaced(
        links={"de", "do", "da", "dos", "das"},
        links_make_compounds=True,
        articles={"o", "a", "os", "as", "um", "uma", "do", "da", "dos", "das"},
        nouns={"área", "estado", "forma", "grupo", "nível", "parte", "ponto", "sistema", "valor"},
        plurals={"s": "", "ções": "ção", "es": ""},
    ),
)
