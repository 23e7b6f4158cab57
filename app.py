"""The app's entry point: ``streamlit run app.py``, or the ``sinkopt`` command."""

import streamlit as st

from sinkopt.ui import shell

shell.run(
    {
        "watch": st.Page("pages/watch.py", title="Watch", icon=":material/play_circle:", default=True),
        "graph": st.Page("pages/graph.py", title="Graph", icon=":material/draw:"),
        "lattice": st.Page("pages/lattice.py", title="Lattice", icon=":material/account_tree:"),
        "compare": st.Page("pages/compare.py", title="Compare", icon=":material/balance:"),
        "walkers": st.Page("pages/walkers.py", title="Walkers", icon=":material/directions_walk:"),
        "learn": st.Page("pages/learn.py", title="Learn", icon=":material/school:"),
    }
)
