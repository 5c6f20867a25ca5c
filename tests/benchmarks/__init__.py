"""Measurements, run as ``python -m tests.benchmarks.NAME``. Each prints the table that the docs quote."""
