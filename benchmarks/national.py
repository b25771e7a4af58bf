"""A national-size NBI file, read, rated and written, beside pandas merely reading it.

uv run --group benchmarks python -m benchmarks.national AZ19.txt     # any state's delimited NBI file
"""

import sys
import tempfile
from pathlib import Path

from benchmarks import made_up


def main(sample: Path) -> None:
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "national.txt")
        made_up.write_nbi(sample, path, 625_000)
        print(f"625,000 bridges, {path.stat().st_size / 1e6:.0f} MB")
        read = "import sys, pandas; pandas.read_csv(sys.argv[1], encoding='latin-1')"
        theirs = made_up.cost_of([sys.executable, "-c", read, path])
        ours = made_up.cost_of([sys.executable, "-m", "scour_core", "screen", "--bridges", path, "--out", folder])
    print(f"pandas.read_csv: {theirs}\nscourmap screen: {ours}, {ours.seconds / theirs.seconds:.1f} times as long")


if __name__ == "__main__":
    main(Path(sys.argv[1]))
