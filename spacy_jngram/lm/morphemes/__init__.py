"""Mori and Yamaji's model of morphemes, each a form and a part of speech."""
