"""Values that spaCy's registry shares with the parts. Reading them loads no kernel."""

DOCUMENT_UNIT = "line"
LANGUAGE_MODEL_UNIT = "char"
# The longest unit or term. The LCP array counts to 255, and a string's neighbour takes one more.
MAX_LENGTH = 254
