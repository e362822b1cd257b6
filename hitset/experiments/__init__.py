"""Repeated runs and what they show: sweeps, statistics, paired comparisons and tables.

Workers import this package, so it loads nothing itself: pandas alone takes longer than many runs.
"""
