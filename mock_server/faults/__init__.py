"""Misbehaves on purpose, as `--faults` asks."""
