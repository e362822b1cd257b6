"""Streamlit widgets, and the player."""
