"""Inducing adoption, rejection and preference rules from a tagged corpus."""
