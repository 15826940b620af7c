"""The whole command line, for programs that run it or add it to their own."""

from .entry import main
from .jobs import build_app

__all__ = ["app", "main"]

app = build_app()
