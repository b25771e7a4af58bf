"""The file itself: its SQL tables, its transactions and its drafts."""
