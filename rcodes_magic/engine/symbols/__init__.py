"""Least weights where a symbol is several entries, or has a price of its own."""
