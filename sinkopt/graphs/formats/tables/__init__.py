"""Tables, from text or a workbook: edge lists, matrices and lists of neighbours."""
