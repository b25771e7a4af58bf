"""Writes docs/inputs.md from the declared fields. Run `uv run python docs/make_inputs.py` after changing one."""

from collections import Counter
from pathlib import Path

from scour_core.fields import BENT_FIELDS, BRIDGE_FIELDS, KINDS, Field
from scour_core.fields.sites import FLOW_FIELDS
from scour_core.fields.soil import SOIL_FIELDS

PAGE = Path(__file__).with_name("inputs.md")

INTRODUCTION = """\
<!-- Written by docs/make_inputs.py from scour_core/fields. Edit those, not this page. -->

# Input columns

Scourmap reads two tables: [bridges](#bridges) and [bents](#bents). Either may come alone. An NBI file serves as the
bridges table, and [Files](files.md) lists the other formats. `scourmap template` writes a workbook with these columns.

- A header may be the column's name (`embedment_ft`) or its label (`Embedment (ft)`). Other columns are carried through
  to the results as text.
- Only the IDs are required. Leave a cell blank if you don't know it: 0 is a measurement. A bent that lacks something a
  check needs never rates stable.
- A blank cell takes the default shown, and the result lists that as an assumption.
- A value outside the range is reported and not used. One outside the usual range is used, but reported.
"""

BRIDGES = """\
## Bridges

One row is one bridge. Its flows, channel, opening and gauge may instead come in a `--sites` file or a Sites sheet, by
`bridge_id`. It also takes the [soil](#soil) columns, for supports that have none.
"""

BENTS = """\
## Bents

One row is one support. Where only some kinds or materials use an input, they are named in brackets.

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
    shown_elsewhere = {field.name for field in (*SOIL_FIELDS, *FLOW_FIELDS[1:])}
    of_bridges = [field for field in BRIDGE_FIELDS if field.name not in shown_elsewhere]
    parts = [INTRODUCTION, BRIDGES, _table(of_bridges, ""), BENTS.format(per_pile=per_pile)]
    for group in dict.fromkeys(field.group for field in BENT_FIELDS):
        fields = [field for field in BENT_FIELDS if field.group == group]
        usual = Counter(map(_used_by, fields)).most_common(1)[0][0]
        parts += [f"### {group}\n", *[f"Used by {usual}, unless marked.\n"] * (usual != "all"), _table(fields, usual)]
    return "\n".join(parts)


def _table(fields: list[Field], usually_used_by: str) -> str:
    rows = ["| Column | Meaning | Values |\n|---|---|---|\n"]
    for field in fields:
        alike = FLOW_FIELDS if field in FLOW_FIELDS else (field,)
        label = "Peak flows" if field in FLOW_FIELDS else field.label
        used_by = f" ({_used_by(field)})" if usually_used_by not in ("", _used_by(field)) else ""
        default = f"; default {_default(field)}" if field.default is not None else ""
        names = ", ".join(f"`{each.name}`" for each in alike)
        rows.append(f"| {names} | {f'**{label}.** {field.help}'.strip()}{used_by} | {_allowed(field)}{default} |\n")
    return "".join(rows)


def _allowed(field: Field) -> str:
    if field.choices:
        return ", ".join(f"`{choice}`" for choice in field.choices)
    if not field.limits:
        return "A date, such as 2024-05-31" if field.type == "date" else "Text"
    spans = [
        " to ".join(f"{end:f}".rstrip("0").rstrip(".") for end in ends)
        for ends in filter(None, (field.limits, field.usual))
    ]
    return "; usually ".join([f"{spans[0]} {field.unit}".strip(), *spans[1:]])


def _default(field: Field) -> str:
    if isinstance(field.default, str):
        return f"`{field.default}`"
    if isinstance(field.default, float | int):
        return f"{field.default:g}"
    return ", ".join(f"{value:g} ({material})" for material, value in field.default.items())


def _used_by(field: Field) -> str:
    kinds = ", ".join(f"{kind}s" for kind in KINDS if kind in field.kinds) or "all"
    return f"{kinds} of {' or '.join(field.materials)}" if field.materials else kinds


if __name__ == "__main__":
    PAGE.write_text(page(), encoding="utf-8", newline="\n")
