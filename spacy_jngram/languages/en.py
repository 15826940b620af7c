"""English."""

from .profile import Markers, Profile, Spaced

_NO_TERMS = """
    january february march april may june july august september october november december
    monday tuesday wednesday thursday friday saturday sunday mondays tuesdays wednesdays
    thursdays fridays saturdays sundays today tomorrow yesterday mr mrs ms fig etc ibid
    et al o'clock o’clock everyone everybody everything someone somebody something anyone
    anybody anything nobody nothing
"""

PROFILE = Profile(
    spaced=Spaced(
        links={"of"},
        no_terms=set(_NO_TERMS.split()),
        plurals={"s": "", "ies": "y", "es": "", "ves": "f", "ses": "sis"},
    ),
    markers=Markers(
        after_term=(" is defined as ", " refers to ", " stands for "),
        before_term=(" called ", "-called ", " known as ", " termed ", " referred to as "),
        heading_separators=(" and ",),
        copulas=(" is a ", " is an ", " are "),
    ),
)
