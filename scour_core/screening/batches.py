"""Analyses a whole inventory: in batches, on every core, and only the rows that haven't been analysed before."""

import hashlib
import os
from collections.abc import Callable, Collection
from concurrent.futures import ThreadPoolExecutor
from dataclasses import fields
from functools import cache
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from scour_core import frame
from scour_core.checks.registry import CHECKS, MODES
from scour_core.checks.supports import Supports
from scour_core.common.remarks import first_of_each
from scour_core.common.resources import data_path
from scour_core.screening.analysis import Columns, analyse
from scour_core.screening.inputs import ENGINEERING_FIELDS
from scour_core.settings import ENGINEERING_GROUPS, Settings

Progress = Callable[[str, float], Any]
"""Told what is going on, and the fraction of it that is done."""

_SMALLEST_BATCH, _LARGEST_BATCH = 500, 25_000
_BATCHES = 24  # Enough for a progress bar to move; larger batches spend less time in Python.


def analyse_all(
    supports: Supports,
    settings: Settings,
    *,
    modes: Collection[str] = MODES,
    earlier: pd.DataFrame | None = None,
    progress: Progress | None = None,
    wait: bool = True,
) -> pd.DataFrame:
    """The analysis of every row, with a `fingerprint` of its inputs. Rows of `earlier` that match are reused.

    If the frame solver has yet to be compiled and `wait` is False, that goes on in the background. The rows that need
    it are then `pending`: incomplete, and never reused.
    """
    fingerprint = _fingerprints(supports, settings, modes)
    distinct, first = first_of_each(fingerprint)
    known = None if earlier is None or earlier.empty else earlier.drop_duplicates("fingerprint")
    found = np.full(len(first), -1) if known is None else pd.Index(known["fingerprint"]).get_indexer(fingerprint[first])
    new = first[found < 0]

    parts = [] if known is None or (found < 0).all() else [known.iloc[found[found >= 0]]]
    if len(new) or not parts:
        columns = _analyse_in_batches(supports.take(new), settings, modes, progress or (lambda *_: None), wait)
        marks = np.where(columns["pending"], ~fingerprint[new], fingerprint[new])
        parts.append(_table({"fingerprint": marks, **columns}))
    table = pd.concat(parts, ignore_index=True)
    if len(new) == len(supports):
        return table
    position = np.argsort(np.argsort(found < 0, kind="stable"))
    return table.iloc[position[distinct]].reset_index(drop=True)


def _table(columns: Columns) -> pd.DataFrame:
    return pd.DataFrame({k: pd.Series(v, dtype=v.dtype, copy=False) for k, v in columns.items()}, copy=False)


def _analyse_in_batches(
    supports: Supports, settings: Settings, modes: Collection[str], progress: Progress, wait: bool
) -> Columns:
    needed = {c.prepare for c in CHECKS if c.prepare and c.mode.name in modes and c.applies(supports).any()}
    with_solver = wait or not needed or frame.is_ready()
    if with_solver:
        for prepare in needed:
            prepare(progress)
    else:
        frame.prepare_in_background()
    count, workers = len(supports), os.cpu_count() or 1
    size = min(int(np.clip(count // _BATCHES, _SMALLEST_BATCH, _LARGEST_BATCH)), max(-(-count // workers), 50))
    batches = [np.arange(start, min(start + size, count)) for start in range(0, max(count, 1), size)]
    message, done = f"Screening {count:,} rows of bents", []
    if count:
        progress(message, 0.0)
    # Threads suffice: NumPy and the compiled frame solver both let go of the interpreter's lock.
    pool = ThreadPoolExecutor(workers)
    try:
        for columns in pool.map(
            lambda rows: analyse(supports.take(rows), settings, modes, with_solver=with_solver), batches
        ):
            done.append(columns)
            if count:
                progress(message, len(done) / len(batches))
    finally:
        pool.shutdown(cancel_futures=True)
    return {name: np.concatenate([columns[name] for columns in done]) for name in done[0]}


def _fingerprints(supports: Supports, settings: Settings, modes: Collection[str]) -> NDArray[np.int64]:
    """A number for each row that changes with anything its analysis depends on: inputs, settings or Scourmap itself."""
    values = [getattr(settings, field.name) for group in ENGINEERING_GROUPS for field in fields(group)]
    context = repr(
        (
            _code_digest(),
            [v if isinstance(v, str) else np.asarray(v, dtype=float).tolist() for v in values],
            sorted(modes),
        )
    )
    state = np.full(len(supports), int.from_bytes(hashlib.sha256(context.encode()).digest()[:8]), dtype=np.uint64)
    for field in ENGINEERING_FIELDS:
        column = supports[field.name]
        if column.dtype == float:
            bits = np.where(np.isnan(column), -1.0, column).view(np.uint64)  # NaNs differ in their bits.
        else:
            bits = pd.util.hash_array(column)
        state = pd.util.hash_array(state ^ bits)
    return state.view(np.int64)


@cache
def _code_digest() -> str:
    """Stored analyses must not outlive a correction to the engineering."""
    package = Path(__file__).parent.parent
    folders = ("screening", "checks", "frame", "hydraulics", "fields")
    files = [package / "common" / "search.py"]
    files += [file for folder in folders for file in sorted((package / folder).rglob("*.py"))]
    digest = hashlib.sha256()
    for file in (*files, data_path("hp_sections.csv")):
        digest.update(file.read_bytes().replace(b"\r\n", b"\n"))
    return digest.hexdigest()
