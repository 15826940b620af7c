"""Running in UTF-8, whatever the locale."""

import os
import sys


def restart_in_utf8() -> None:
    """A C locale garbles arguments and file names, and only a new interpreter can undo that."""
    if sys.getfilesystemencoding() == "ascii" and "utf8" not in sys._xoptions:
        os.execv(sys.executable, [sys.executable, "-X", "utf8", *sys.orig_argv[1:]])
