"""Reads a soil as a boring log or an inspector names it."""

import re

from scour_core.inventory.reading.cells.quantities import Unreadable

_SYMBOLS = {"sand": "sp|sw|sm|sc|gp|gw|gm|gc", "clay": "cl|ch"}
"""Of the Unified Soil Classification."""
_NOUNS = {"sand": "sands?|gravels?", "clay": "clays?"}
_GRADES = {
    "sand": {"loose": "loose", "medium": "med(ium)?( dense)?|mod(erately)? dense", "dense": "dense"},
    "clay": {"soft": "soft", "medium": "med(ium)?( stiff)?|mod(erately)? stiff|firm", "stiff": "stiff|hard"},
}
"""The weakest first."""
_WEAKER = r"\b(v|very|extremely) (soft|loose)\b|organic|peat|muck|mud|fill|silt\b(?<!with silt)(?<!trace silt)"
_GRAIN_SIZE = r"fine to med(ium)?|med(ium)? to coarse|med(ium)? grained"


def read_soil(text: str) -> str:
    """Of a range, such as "soft to firm clay", the weaker end."""
    words = re.sub(_GRAIN_SIZE, " ", " ".join(re.findall("[a-z]+", text)))
    if re.search(_WEAKER, words):
        raise Unreadable("may be weaker than any soil that can be named (give its cohesion or friction angle instead)")
    if re.search(r"\b(over|above|under|below|then|on)\b", words):
        raise Unreadable("names two layers (give the second as Lower soil)")
    main = re.sub(r"\b(with|w|some|trace|little)\b.*", "", words)
    kinds = [kind for kind, nouns in _NOUNS.items() if re.search(rf"\b({nouns})\b", main)]
    kinds = kinds or [kind for kind, symbols in _SYMBOLS.items() if re.search(rf"\b({symbols})\b", main)]
    if len(kinds) == 1:
        for grade, pattern in _GRADES[kinds[0]].items():
            if re.search(rf"\b({pattern})\b", words):
                return f"{grade}_{kinds[0]}"
    raise Unreadable("is not a loose, medium or dense sand, or a soft, medium or stiff clay")
