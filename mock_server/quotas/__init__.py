"""Rations requests, and announces what is left."""
