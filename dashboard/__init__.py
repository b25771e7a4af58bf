"""The Streamlit dashboard. It shows what `scour_core` works out, and holds no engineering."""
