"""Keeps a file from undoing later edits: a project's history says what was typed, and a template what it began with."""
