"""What a run computes, apart from where its answers come from."""
