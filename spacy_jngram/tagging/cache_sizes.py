"""How much the tagger remembers."""

# A word takes about 3 kB with its tables, so this many keep the tagger's caches near 100 MB.
CACHED_WORDS = 1 << 15
# About half of all words look to the rules just like another, and share what they are worth.
CACHED_KINDS = CACHED_WORDS // 2
