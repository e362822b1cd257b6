"""The course, the puzzles and the worksheet: texts and exercises as data, with no Streamlit."""
