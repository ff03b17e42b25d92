"""The estimators of a network's measures, one to a file."""
