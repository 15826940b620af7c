"""Spanish."""

from .profile import Markers, Profile, Spaced

PROFILE = Profile(
    spaced=Spaced(
        links={"de", "del"},
        links_make_compounds=True,
        articles={"el", "la", "los", "las", "un", "una", "del", "al"},
        nouns={"acuerdo", "cuenta", "estado", "lugar", "medio", "modo", "parte", "poder", "uso"},
        plurals={"s": "", "iones": "ión", "es": ""},
    ),
    markers=Markers(before_term=(" llamado ", " llamada ")),
)
