"""What to do with an error that Scourmap didn't foresee: users get a sentence, and maintainers a traceback."""

import tempfile
import traceback

from scour_core import __version__


def record(error: Exception) -> str:
    """Write the traceback to a file, and give the sentence that says where it is."""
    sentence = f"Scourmap ran into a fault of its own ({type(error).__name__})."
    try:
        with tempfile.NamedTemporaryFile("w", encoding="utf-8", prefix="scourmap-", suffix=".log", delete=False) as log:
            print(f"Scourmap {__version__}", file=log)
            traceback.print_exception(error, file=log)
    except OSError:
        return sentence
    return f"{sentence} If you report it, please send {log.name}"
