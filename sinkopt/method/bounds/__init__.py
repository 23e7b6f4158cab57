"""Lower bounds on F, and the branch and bound that proves optima and lists G_m."""
