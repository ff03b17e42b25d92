"""One module for each command of `fjcrawl`."""
