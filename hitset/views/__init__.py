"""From traces to pictures, words and charts. No Streamlit in here."""
