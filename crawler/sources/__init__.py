"""What SOURCE and the other arguments mean."""
