"""Dutch."""

from .profile import Markers, Profile, Spaced

PROFILE = Profile(
    spaced=Spaced(
        links={"van"},
        articles={"de", "het", "een", "deze", "dit"},
        plurals={"s": "", "en": ""},
    ),
    markers=Markers(after_term=(" genoemd",), before_term=(" zogenaamde ",), copulas=(" is een ",)),
)
