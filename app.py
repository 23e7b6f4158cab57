"""The app's entry point: ``streamlit run app.py``, or the ``sinkopt`` command."""

from sinkopt.ui import shell

shell.run()
