"""The benchmarks that need switches. docs/benchmarks-lab.md gives the method and the figures."""
