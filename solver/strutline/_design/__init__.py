"""From the forces of an analysis to members, design situations and cross-checks."""
