"""From critical scours to statuses, codes, closure triggers and priorities. No engineering is done here."""
