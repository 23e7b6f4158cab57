"""Serving the app to one person or to a class. Every patch to Streamlit is in `patches`."""
