"""A grid of supports or standard plans that is typed into as a spreadsheet is. Its cells stay text until saved."""
