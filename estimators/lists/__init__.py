"""`--method lists`: uniform accounts, each with its whole list of mutual follows."""
