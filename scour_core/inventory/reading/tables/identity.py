"""Which bridge and which support each row is."""

EVERY_SUPPORT = r"(?i)(all|every|each|both)\b[a-z .]*|(typ\.?|typical|interior|int\.?) (bents|piers)"
SPANS_UNKNOWN = (
    "The number of spans isn't known, so this was screened as one support. Give it, or name the supports, as in 2-5."
)
