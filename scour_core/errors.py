"""The errors that Scourmap raises on purpose. Their messages are written for the user."""


class ScourmapError(Exception):
    """Something the user can mend. The message is one line: what is wrong, where, and what to do."""


class InputError(ScourmapError):
    """A file or value that can't be used at all."""
