"""The Streamlit side: workspace state, widgets, charts, the network view and the player."""
