"""Finding installed fonts for a plot's labels, so that none is drawn as empty boxes."""

from pathlib import Path

_DEFAULT = "DejaVu Sans"  # It comes with matplotlib.
_MAX_LABEL = 70


def drawable(labels: list[str], plot: Path) -> tuple[list[str], list[str]]:
    """Return font families for the labels, and the labels with "?" for what no font has."""
    from matplotlib.font_manager import fontManager, get_font

    from ..files.streams import note

    labels = [text if len(text) <= _MAX_LABEL else f"…{text[-_MAX_LABEL:]}" for text in labels]
    families, missing = [], set("".join(labels)) | {"?"}
    # The Last Resort font has a box for every character.
    fonts = [font for font in fontManager.ttflist if not font.name.startswith("Last Resort")]
    for font in sorted(fonts, key=lambda font: _preference(font.name)):
        try:
            face = get_font(font.fname)
        except (OSError, RuntimeError):  # matplotlib's list outlives a font that was removed.
            continue
        found = {char for char in missing if char.isprintable() and face.get_char_index(ord(char))}
        if found:
            families.append(font.name)
            missing -= found
        if not missing:
            return families, labels
    note(
        plot,
        "no installed font has some characters of the labels, so they are drawn as ?. Install one "
        "such as Noto Sans CJK, and delete matplotlib's cached list of fonts.",
    )
    return families, ["".join("?" if char in missing else char for char in text) for text in labels]


def _preference(name: str) -> tuple[bool, bool, bool, str]:
    is_sans = "Sans" in name or "Gothic" in name
    return name != _DEFAULT, not is_sans, "JP" not in name, name
