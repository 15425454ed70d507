"""The virtual museum: media, collections, scenarios and books, as objects with access lists."""
