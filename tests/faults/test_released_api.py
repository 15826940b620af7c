"""Programs written against a release keep working: `scripts/list_api.py` listed what it offered."""

import pkgutil

import pytest
from list_api import flags, parameters, registered
from saved_things import FIXTURES

RELEASES = pytest.mark.parametrize(
    "release", sorted(FIXTURES.glob("api.*.txt")), ids=lambda f: f.stem
)


def breaks(old, new):
    """Return how a call that fits the `old` parameters could fail with the `new` ones."""
    old_places, new_places = ([*each, "*"][: [*each, "*"].index("*")] for each in (old, new))
    found = [
        f"{name} moved"
        for place, name in enumerate(old_places)
        if [each.rstrip("=") for each in new_places[place : place + 1]] != [name.rstrip("=")]
    ]
    found += [f"{name} is gone" for name in old if not {name, f"{name}="} & {"*", *new}]
    return found + [
        f"{name} is required" for name in new if name[-1] not in "=*" and name not in old
    ]


@pytest.mark.parametrize(
    ("new", "expected"),
    [
        ("a b= x= * c= y=", []),
        ("a= b= c=", []),
        ("b= a * c=", ["a moved", "b= moved"]),
        ("a b=", ["c= is gone"]),
        ("a b= * c= d", ["d is required"]),
    ],
)
def test_the_comparison_finds_each_kind_of_break(new, expected):
    assert breaks(["a", "b=", "*", "c="], new.split()) == expected


@RELEASES
def test_every_function_class_and_argument_is_still_there(release):
    found = {}
    for kind, path, *old in map(str.split, release.read_text().splitlines()):
        if kind == "name":
            try:
                found[path] = breaks(old, parameters(pkgutil.resolve_name(path)))
            except (AttributeError, ImportError):
                found[path] = ["is gone"]
    assert len(found) > 200
    assert {path: faults for path, faults in found.items() if faults} == {}


@RELEASES
def test_every_flag_and_registered_name_is_still_there(release):
    released = {line for line in release.read_text().splitlines() if not line.startswith("name ")}
    assert len(released) > 200
    assert released - {*flags(), *registered()} == set()
