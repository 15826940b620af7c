"""Filling the template, so that one file holds the data, the style and the scripts."""

from importlib.resources import files
from typing import Any

from jinja2 import Environment, PackageLoader

from .. import __version__


def render(report: dict[str, Any]) -> str:
    """Return the HTML page of what `corpus_report` or `lesson_report` gathered."""
    environment = Environment(
        loader=PackageLoader(__package__, "assets"),
        autoescape=True,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters["number"] = "{:,}".format
    environment.policies["json.dumps_kwargs"] = {"ensure_ascii": False, "separators": (",", ":")}

    def asset(name: str) -> str:
        return files(__package__).joinpath("assets").joinpath(name).read_text("utf-8")

    page = environment.get_template("page.html").render(
        report, data=report, asset=asset, version=__version__
    )
    # A file name that is not valid Unicode holds surrogates, which UTF-8 cannot carry.
    return page.encode(errors="backslashreplace").decode()
