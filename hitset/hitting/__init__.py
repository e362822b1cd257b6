"""Hitting set: the rules and their certificate, and the methods that go beyond them."""
