from scour_core import frame
from scour_core.results import screen_inventory
from tests.helpers import STEEL, inventory


def test_a_bent_that_waits_for_the_compiler_is_never_stable_and_is_analysed_later(monkeypatch):
    given, started = inventory([{**STEEL, "soil": "dense_sand"}]), []
    monkeypatch.setattr(frame, "is_ready", lambda: False)
    monkeypatch.setattr(frame, "prepare_in_background", lambda: started.append(True))
    waiting = screen_inventory(given, wait=False)
    assert started
    assert waiting.bents["status"].tolist() == ["needs_data"]
    assert "still being analysed" in waiting.bents["missing"].iloc[0]
    assert screen_inventory(given, earlier=waiting.analysis).bents["status"].tolist() == ["stable"]
