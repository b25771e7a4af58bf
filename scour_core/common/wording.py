"""Small helpers for sentences."""


def counted(count: int, noun: str) -> str:
    """Such as "1 bridge" or "1,200 bridges"."""
    return f"{count:,} {noun}{'' if count == 1 else 's'}"
