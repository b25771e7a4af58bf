"""Comparing and merging inventories. `inventory.edits` is the face of every change."""
