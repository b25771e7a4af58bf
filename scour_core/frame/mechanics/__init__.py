"""The finite elements and their solution. It knows nodes, beams and bars, and nothing of bents."""
