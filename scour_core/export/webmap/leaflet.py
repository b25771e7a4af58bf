"""Folium objects that need no internet, and that pass users' text to the browser as data."""

import json
from base64 import b64encode
from functools import cache
from importlib.resources import files
from typing import Any

import folium
from branca.element import MacroElement
from jinja2 import Template

# The data holds no objects, so these occur only inside strings. Escaped, they can't close a script, start a template,
# or be taken for one of folium's variable names.
_ESCAPES = {character: f"\\u{ord(character):04x}" for character in "<>&{}_"}


class Call(MacroElement):
    """A line of JavaScript in which PARENT is the element that it was added to, and DATA is nested lists."""

    _template = Template("{% macro script(this, kwargs) %}{{ this.line() }}{% endmacro %}")

    def __init__(self, code: str, data: list[Any]) -> None:
        super().__init__()
        self._code = code
        self._json = json.dumps(data, ensure_ascii=False, allow_nan=False, separators=(",", ":"))
        for character, escape in _ESCAPES.items():
            self._json = self._json.replace(character, escape)

    def line(self) -> str:
        assert self._parent is not None
        return self._code.replace("PARENT", self._parent.get_name()).replace("DATA", self._json)


def offline_map() -> folium.Map:
    """An empty map that carries Leaflet and Scourmap's own script within it."""
    made = folium.Map(tiles=None, fade_animation=False, zoom_snap=0.1, max_zoom=18, min_zoom=2)
    made.default_js = [("leaflet", _leaflet("js")), ("scourmap", _own("js"))]
    made.default_css = [("leaflet_css", _leaflet("css")), ("scourmap_css", _own("css"))]
    return made


@cache
def _leaflet(suffix: str) -> str:
    return _data_uri((files("js_lib_leaflet") / "static" / "js_lib_leaflet" / f"leaflet.{suffix}").read_bytes(), suffix)


@cache
def _own(suffix: str) -> str:
    return _data_uri((files("scour_core.export.webmap") / f"map.{suffix}").read_bytes(), suffix)


def _data_uri(content: bytes, suffix: str) -> str:
    kind = "javascript" if suffix == "js" else suffix
    return f"data:text/{kind};charset=utf-8;base64,{b64encode(content).decode()}"
