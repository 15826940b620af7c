"""Lao."""

from .profile import Profile, Unspaced

PROFILE = Profile(
    is_spaced=False,
    unspaced=Unspaced(letters=(0x0E80, 0x0EFF), leading_vowels="ເແໂໃໄ", trailing_vowels="ະາຳ"),
)
