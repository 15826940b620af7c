"""Khmer."""

from .profile import Profile, Unspaced

PROFILE = Profile(is_spaced=False, unspaced=Unspaced(letters=(0x1780, 0x17FF)))
