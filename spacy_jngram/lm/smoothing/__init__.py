"""The five estimators that turn n-gram counts into probabilities."""
