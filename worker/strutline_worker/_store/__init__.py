"""The database, which is the truth: jobs, their files, and the tasks still to do."""
