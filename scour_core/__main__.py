import sys
from pathlib import Path

# `python -m` puts the working folder first on the path, where someone's own dashboard.py would hide ours.
if not sys.flags.safe_path and Path(sys.path[0]).resolve() != Path(__file__).resolve().parent.parent:
    del sys.path[0]

from scour_core.cli import main

main()
