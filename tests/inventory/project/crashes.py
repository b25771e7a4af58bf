"""Stops a write to a project part-way, as a crash would."""

import shutil
import sqlite3
import threading
from contextlib import closing

from scour_core.inventory.project.storage import database

CONNECT = database.connect


def connecting_with(prepare):
    def connect(*args):
        db = CONNECT(*args)
        prepare(db)
        return db

    return connect


def tracing(trace):
    def prepare(db):
        db.execute("PRAGMA cache_size = 1")  # Pages then reach the file before the commit, as in a large save.
        db.set_trace_callback(trace)

    return connecting_with(prepare)


def kill_during(context, write, project, statements):
    """Run `write(project)` in another process, and kill that after so many statements, or as it commits."""
    ours, theirs = context.Pipe(duplex=False)
    child = context.Process(target=_write_until_killed, args=(write, project, theirs, statements))
    child.start()
    theirs.close()
    try:
        ours.recv()
    finally:
        child.kill()
        child.join()
        ours.close()


def _write_until_killed(write, project, pipe, statements):
    def trace(statement):
        nonlocal statements
        statements -= 1
        if statement == "COMMIT" or not statements:
            pipe.send("now")
        if not statements and statement != "COMMIT":
            threading.Event().wait()

    database.connect = tracing(trace)
    write(project)
    threading.Event().wait()


def left_by_each_crash(monkeypatch, write, project, folder):
    """Run `write(project)`. Gives a copy of each state that the file and its journal were in between two statements."""
    files, copies = [project.path, project.path.with_name(f"{project.path.name}-journal")], {}

    def trace(_):
        state = tuple(file.read_bytes() for file in files if file.exists())
        if state not in copies:
            copies[state] = shutil.copytree(project.path.parent, folder / str(len(copies))) / project.path.name

    with monkeypatch.context() as patch:
        patch.setattr(database, "connect", tracing(trace))
        write(project)
    return list(copies.values())


def everything_in(path):
    """Every table and row, once SQLite has rolled back whatever was cut short."""
    with closing(sqlite3.connect(path)) as db:
        assert db.execute("PRAGMA integrity_check").fetchall() == [("ok",)]
        return list(db.iterdump())
