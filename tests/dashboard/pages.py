"""Runs a screen without a browser."""

import pandas as pd
from streamlit.testing.v1 import AppTest

import scour_core
from tests.helpers import TIMBER


def script(screen):
    from dashboard import page

    page.show(screen)


def run(workspace, screen, query=(), **state):
    app = AppTest.from_function(script, args=(screen,), default_timeout=120)
    app.query_params.update(query)
    for key, value in {"workspace": workspace, **state}.items():
        app.session_state[key] = value
    assert [fault.message for fault in app.run().exception] == []
    return app


def text(app):
    return " ".join(element.proto.body for element in app.get("html"))


def one_bent():
    return scour_core.load(bents=pd.DataFrame([TIMBER | {"bridge_id": "1", "bent_id": "2"}]))


def press(app, label):
    assert not next(button for button in app.button if button.label == label).click().run().exception
    return app


def box(app, label):
    return next(box for box in (*app.text_input, *app.text_area, *app.selectbox, *app.date_input) if box.label == label)


def fill(app, values):
    for label, value in values.items():
        assert not box(app, label).set_value(value).run().exception
    return app
