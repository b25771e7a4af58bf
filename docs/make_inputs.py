"""Writes docs/inputs.md from the declared fields. Run `uv run python docs/make_inputs.py` after changing one."""

from itertools import groupby
from pathlib import Path

from scour_core.fields import BENT_FIELDS, BRIDGE_FIELDS, KINDS, Field

PAGE = Path(__file__).with_name("inputs.md")

INTRODUCTION = """\
<!-- Written by docs/make_inputs.py from scour_core/fields. Edit those, not this page. -->

# Input columns

Scourmap reads two tables: [bridges](#bridges) and [bents](#bents). Either may come alone. An NBI file serves as the
bridges table, and [Files](files.md) lists the other formats. The quickest start is a workbook that has these columns,
with drop-downs and hints, and already lists your bridges:

    scourmap template --bridges AL25.txt --out bents.xlsx

- A header may be the column's name (`embedment_ft`) or its label (`Embedment (ft)`). Other columns are carried through
  to the results as text.
- Only the IDs are required. Leave a cell blank if you don't know it: 0 is a measurement. A bent that lacks something a
  check needs never rates stable.
- A blank cell takes the default shown, and the result lists that as an assumption.
- A value outside the range is reported and not used. One outside the usual range is used, but reported.
"""

PILES = """\
One row is one support: a pile bent, an abutment, a crib or a culvert. The last column below says which kinds and
materials use each input; the others ignore it.

### Piles that differ

Where the piles of one bent differ, give each a row with the same `bridge_id` and `bent_id` and its own `pile`. Describe
the whole bent on the first row. Blank cells on the later rows take the first row's values, and the worst pile governs.
In this made-up bent, pile 3 is short and pile 4 is decayed:

| bridge_id | bent_id | pile | material | pile_count | embedment_ft | scour_ft | section_loss_pct |
|---|---|---|---|---|---|---|---|
| 1042 | 2 | 1 | timber | 4 | 24 | 8 | 0 |
| 1042 | 2 | 3 | | | 15 | | |
| 1042 | 2 | 4 | | | | | 25 |

The inputs that commonly differ are {per_pile}.
"""


def page() -> str:
    per_pile = ", ".join(f"`{field.name}`" for field in BENT_FIELDS if field.per_pile)
    parts = [INTRODUCTION, "## Bridges\n", "One row is one bridge.\n", _table(BRIDGE_FIELDS, of_bents=False)]
    parts += ["## Bents\n", PILES.format(per_pile=per_pile)]
    groups = list(dict.fromkeys(field.group for field in BENT_FIELDS))
    ordered = sorted(BENT_FIELDS, key=lambda field: groups.index(field.group))
    for group, fields in groupby(ordered, key=lambda field: field.group):
        parts += [f"### {group}\n", _table(tuple(fields), of_bents=True)]
    return "\n".join(parts)


def _table(fields: tuple[Field, ...], *, of_bents: bool) -> str:
    headings = ["Column", "Meaning", "Unit", "Range or choices", *(["Default", "Used by"] if of_bents else [])]
    rows = [headings, ["---"] * len(headings)]
    for field in fields:
        cells = [f"`{field.name}`", f"**{field.label}.** {field.help}", field.unit, _allowed(field)]
        rows.append([*cells, _default(field), _used_by(field)] if of_bents else cells)
    return "".join(f"| {' | '.join(row)} |\n" for row in rows)


def _allowed(field: Field) -> str:
    if field.choices:
        return ", ".join(f"`{choice}`" for choice in field.choices)
    if not field.limits:
        return "A date, such as 2024-05-31" if field.type == "date" else "Text"
    spans = [f"{low:.10g} to {high:.10g}" for low, high in filter(None, (field.limits, field.usual))]
    return "; usually ".join(spans)


def _default(field: Field) -> str:
    if field.default is None:
        return ""
    if isinstance(field.default, str):
        return f"`{field.default}`"
    if isinstance(field.default, float | int):
        return f"{field.default:g}"
    return ", ".join(f"{value:g} ({material})" for material, value in field.default.items())


def _used_by(field: Field) -> str:
    kinds = ", ".join(kind for kind in KINDS if kind in field.kinds) or "all"
    return f"{kinds} ({' or '.join(field.materials)} only)" if field.materials else kinds


if __name__ == "__main__":
    PAGE.write_text(page(), encoding="utf-8", newline="\n")
