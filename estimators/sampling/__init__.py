"""Gathers samples through an oracle: walks, traces, and the scheduler that runs them."""
