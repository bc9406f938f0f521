"""Real servers on loopback, and cases to send them. The tests and the benchmarks share these."""
