"""From a discharge to a depth of scour: pure functions on arrays, in ft, s and cfs."""
