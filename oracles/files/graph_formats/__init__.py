"""Reads graphs: edge lists, matrices and the formats of graph tools."""
