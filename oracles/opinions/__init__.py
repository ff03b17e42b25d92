"""Generated opinions, opinion scales, and matching a table to a graph."""
