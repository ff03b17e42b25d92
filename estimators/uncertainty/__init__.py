"""How far an estimate may be off: intervals, mixing and the population's size."""
