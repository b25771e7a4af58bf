"""One module a failure mode: pure functions on arrays. `registry` lists them."""
