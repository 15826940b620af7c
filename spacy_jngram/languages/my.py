"""Burmese."""

from .profile import Profile, Unspaced

PROFILE = Profile(is_spaced=False, unspaced=Unspaced(letters=(0x1000, 0x109F)))
