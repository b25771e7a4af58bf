"""Filters. A selection is a `Results` too, so maps, counts, lists and exports of it always agree."""

from dataclasses import dataclass, fields

import pandas as pd

from scour_core.results import Results

_SEARCHED = ("bridge_id", "name", "route", "feature_crossed")


@dataclass(frozen=True, kw_only=True)
class Filters:
    """What to keep. A filter that is left empty keeps everything."""

    of_bents: bool = False
    """Select bents, and the bridges that have them, rather than whole bridges."""
    search: str = ""
    """Words that must each be in the id, name, road or stream."""
    states: tuple[str, ...] = ()
    counties: tuple[str, ...] = ()
    owners: tuple[str, ...] = ()
    statuses: tuple[str, ...] = ()
    modes: tuple[str, ...] = ()
    """Modes that govern or fail."""
    materials: tuple[str, ...] = ()
    kinds: tuple[str, ...] = ()
    most_critical_scour_ft: float | None = None
    most_margin_ft: float | None = None
    least_adt: float | None = None
    overloaded: bool = False
    """Rates under 1.0 for traffic."""
    at_risk: bool = False
    disagrees: bool = False
    """The record and the screening differ."""
    timber: bool = False
    """Has a timber span on record, or a timber support entered."""
    span_materials: tuple[str, ...] = ()
    span_types: tuple[str, ...] = ()
    least_spans: float | None = None
    latest_year_built: float | None = None
    coverages: tuple[str, ...] = ()
    most_failing_flood_yr: float | None = None
    """Fails in this flood or a smaller one."""

    @property
    def count(self) -> int:
        """How many filters are set."""
        return sum(getattr(self, field.name) != field.default for field in fields(self) if field.name != "of_bents")

    def apply(self, results: Results) -> Results:
        if not self.count and not self.of_bents:
            return results
        bridges, bents = self._by_bridge(results.bridges), self._by_build(results.bents)
        if self.timber:
            of_timber = results.bents["material"] == "timber"
            has_timber = results.bridges["bridge_key"].isin(results.bents.loc[of_timber, "bridge_key"].unique())
            bridges &= has_timber | (results.bridges["span_material"] == "timber")
            bents &= of_timber | (not self.of_bents)
        if self.of_bents:
            return results.select(bridges, bents & self._by_rating(results.bents) & self._by_mode(results.bents))
        bridges &= self._by_rating(results.bridges)
        if self.materials or self.kinds or self.modes:
            fails = self._fails(results.bents)
            governs = results.bents.index.isin(results.bridges["governing_index"])
            bents &= fails | (governs & self._by_mode(results.bents)) if self.modes else True
            bridges &= results.bridges["bridge_key"].isin(results.bents.loc[bents, "bridge_key"].unique())
        return results.select(bridges)

    def _by_bridge(self, bridges: pd.DataFrame) -> pd.Series:
        kept = _among(bridges, state=self.states, county=self.counties, owner=self.owners, coverage=self.coverages)
        kept &= _among(bridges, span_material=self.span_materials, span_type=self.span_types)
        for word in self.search.split():
            found = [bridges[name].str.contains(word, case=False, regex=False) for name in _SEARCHED]
            kept &= pd.concat(found, axis=1).any(axis=1)
        for name, least in (("adt", self.least_adt), ("span_count", self.least_spans)):
            if least is not None:
                kept &= bridges[name] >= least
        if self.latest_year_built is not None:
            kept &= bridges["year_built"] <= self.latest_year_built
        if self.at_risk:
            kept &= bridges["at_risk"]
        if self.disagrees:
            kept &= bridges["disagreement"] != ""
        return kept

    def _by_build(self, bents: pd.DataFrame) -> pd.Series:
        return _among(bents, material=self.materials, kind=self.kinds)

    def _by_rating(self, rated: pd.DataFrame) -> pd.Series:
        kept = _among(rated, status=self.statuses)
        for name in ("critical_scour_ft", "margin_ft", "failing_flood_yr"):
            if (most := getattr(self, f"most_{name}")) is not None:
                kept &= rated[name] <= most
        if self.overloaded:
            kept &= rated["traffic_rating_factor"] < 1
        return kept

    def _by_mode(self, bents: pd.DataFrame) -> pd.Series:
        return _among(bents, governing_mode=self.modes) | self._fails(bents)

    def _fails(self, bents: pd.DataFrame) -> pd.Series:
        return (bents[[f"{mode}_status" for mode in self.modes]] == "fail").any(axis=1)


def _among(table: pd.DataFrame, **wanted: tuple[str, ...]) -> pd.Series:
    kept = pd.Series(True, index=table.index)
    for name, values in wanted.items():
        if values:
            kept &= table[name].isin(values)
    return kept
