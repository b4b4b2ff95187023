"""The Streamlit side: a folder for each page, over the shell, shared widgets and state."""
