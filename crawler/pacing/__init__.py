"""When a request may leave: quotas, the user's ceiling, and pauses after failures."""
