"""spaCy imports this module to offer `python -m spacy jngram`."""

from spacy.cli import app as spacy_app

from .app import app

spacy_app.add_typer(app, name="jngram")
