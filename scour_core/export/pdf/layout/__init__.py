"""What every document is made of: type, tables, the page, figures and the map."""
