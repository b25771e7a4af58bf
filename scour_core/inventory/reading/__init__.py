"""From a file to typed tables: formats/ gives sheets, headings/ names their columns, and cells/ reads their values."""
