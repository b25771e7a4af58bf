"""Statuses and NBI codes: from critical scours to the ratings of bents and bridges. No engineering is done here."""
