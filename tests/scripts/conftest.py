"""Makes the packages under scripts/ importable, as they are when a script is run."""

import sys
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[2] / "scripts"))
