import pytest

from spacy_jngram.terms.spaced.inflection import variant_groups


@pytest.mark.parametrize(
    ("lang", "one", "other", "alike"),
    [
        ("en", "Rotor", "rotors", True),
        ("en", "policy", "policies", True),
        ("en", "analysis", "analyses", True),
        ("en", "GPU", "GPUs", True),
        ("en", "ga", "gas", False),
        ("en", "rotor", "motor", False),
        ("fr", "cheval", "chevaux", True),
        ("xx", "Rotor", "ROTOR", True),
        ("xx", "rotor", "rotors", False),
    ],
)
def test_variants_share_a_group(lang, one, other, alike):
    first, second = variant_groups([one, other], lang)
    assert (first == second) == alike
