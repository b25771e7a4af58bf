"""What agencies' own files mean: their items, codes and units."""
