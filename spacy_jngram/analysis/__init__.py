"""Morphological analysis of words that are already cut: their tags, lemmas and readings.

Each word has a few candidate analyses, from `dictionary.py` and `guessing.py`. A linear model over
hashed features scores them in context, and Viterbi search picks the best sequence (`_lattice.pyx`).
`training.py` fits it as an averaged structured perceptron (Collins, EMNLP 2002) with a margin.

The package's other lattices do not serve here. The English tagger's matches rules that people
edit, and the morpheme model's is a generative n-gram that cuts the text itself.
"""
