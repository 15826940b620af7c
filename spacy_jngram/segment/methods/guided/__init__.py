"""The `guided` method: a semi-Markov conditional random field (CRF) that cuts text into words.

The model is that of Sarawagi and Cohen, NIPS 2004, with no labels on the words. It is trained by
AdaGrad on fully or partly cut sentences, and decoded by Viterbi search in whole numbers.

- `_features.pxd` defines the score of a split, and `string_features.py` the features of a string.
- `training.py` fits the weights, with the gradients of `_marginals.pyx`.
- `learning.py` gathers features from raw text, examples and word lists, and calls the training.
- `evidence.py` and `training_bases.py` do the same for a base, from more text and several lists.
- `weights.py` folds the result into one row a string, which `_best_split.pyx` splits by.
"""
