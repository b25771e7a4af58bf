"""The script that Streamlit runs at every interaction."""

from pathlib import Path

import streamlit as st

from dashboard import navigation, program_menu
from dashboard.page import pages
from dashboard.text import notice
from scour_core.common import faults
from scour_core.errors import ScourmapError

HERE = Path(__file__).parent

st.set_page_config(page_title="Scourmap", page_icon=(HERE / "icon.svg").read_text(encoding="utf-8"), layout="wide")
st.logo((HERE / "logo.svg").read_text(encoding="utf-8"), size="large")
st.html(HERE / "style.css")
st.html(HERE / "entry.css")
page = navigation.start(pages())

try:
    if not program_menu.quit_if_asked():
        program_menu.show()
        page.run()
except ScourmapError as error:
    notice(str(error), "error")
except Exception as error:
    notice(f"{faults.record(error)} Saved work is not affected.", "error")
