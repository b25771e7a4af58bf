"""From an inventory's rows to critical scours: the inputs of the checks, and their analysis in batches."""
