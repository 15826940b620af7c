"""Builds the tagger's English dictionary from WordNet, SPECIALIST and a treebank."""
