"""What every stage uses, and that knows nothing of bridges' engineering."""
