"""One module or package a screen. Each has a `show(workspace)`."""
