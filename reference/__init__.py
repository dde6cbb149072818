"""Values computed without the library, for the tests and the benchmarks.

A module with a function `search(effort, seed)` is part of `make accuracy`.
"""
