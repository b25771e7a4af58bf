"""What the commands print: progress while they run, and a summary at the end."""

import time
from collections.abc import Iterator
from contextlib import contextmanager

from scour_core.common.wording import counted
from scour_core.inventory.problems import rows_left_out
from scour_core.rating.statuses import ADVISORY, STATUSES
from scour_core.rating.verdicts import TRIGGER_PASSED
from scour_core.results import Results
from scour_core.screening.analysis import SOURCES_BASES
from scour_core.screening.batches import Progress

_MOST_LISTED = 8


def summary(results: Results) -> list[str]:
    bridges, scope = results.bridges, f" ({results.scope.words})" * bool(results.scope)
    lines = [f"Screened {counted(len(bridges), 'bridge')} and {counted(len(results.bents), 'bent')}{scope}."]
    lines += [f"{count:>9,}  {STATUSES[status].lower()}" for status, count in results.counts().items()]
    if len(passed := bridges.loc[bridges["trigger"] != "", "bridge_id"]):
        named = ", ".join(passed.head(_MOST_LISTED)) + " and more" * (len(passed) > _MOST_LISTED)
        lines.append(f"{TRIGGER_PASSED} at {counted(len(passed), 'bridge')}: {named}.")
    lines.append(f"{counted(int(bridges['at_risk'].sum()), 'bridge')} on the at-risk list.")
    if partly := int((bridges["coverage"] == "some").sum()):
        lines.append(f"{counted(partly, 'bridge')} may have supports that aren't entered: see the coverage column.")
    if results.settings.sources_bases_only:
        lines.append(f"Every support is {SOURCES_BASES}.")
    return [*lines, *problem_lines(results, "see problems.csv"), ADVISORY]


def problem_lines(results: Results, where_to_look: str) -> list[str]:
    problems = results.problems
    if problems.empty:
        return []
    count = rows_left_out(problems)
    left_out = f", with {counted(count, 'row')} left out" * bool(count)
    about_whole_files = problems[problems["row"].isna()].head(_MOST_LISTED)
    return [
        f"{counted(len(problems), 'problem')} in the input{left_out}: {where_to_look}.",
        *(f"  {problem.file}: {problem.message}" for problem in about_whole_files.itertuples()),
    ]


@contextmanager
def progress_bar() -> Iterator[Progress]:
    """A bar on a terminal. In a log, a line now and then."""
    from rich.console import Console
    from rich.progress import Progress as Bar

    console, next_line = Console(stderr=True), time.monotonic() + 3
    with Bar(console=console, transient=True, disable=not console.is_terminal) as bar:
        task = bar.add_task("Reading", total=None)

        def show(message: str, done: float) -> None:
            nonlocal next_line
            bar.update(task, description=message, total=1.0, completed=done)
            if not console.is_terminal and done < 1 and time.monotonic() > next_line:
                print(f"{message}: {done:.0%}", flush=True)
                next_line = time.monotonic() + 10

        yield show
