"""What can be asked, and the oracles that turn an estimator's queries into questions."""
