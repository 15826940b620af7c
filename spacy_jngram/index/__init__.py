"""The suffix index of Nagao and Mori, which answers every counting question."""
