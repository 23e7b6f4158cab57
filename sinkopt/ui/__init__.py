"""The Streamlit app: state, caching, controls and the browser components."""
