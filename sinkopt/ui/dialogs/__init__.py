"""The dialogs that open a graph and that share one."""
