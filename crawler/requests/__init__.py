"""From a question to its answer: the log, a graph in memory, or HTTP with retries."""
