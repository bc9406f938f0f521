"""What each kind of task does. None changes a job: each gives an `Outcome` for the ledger to store."""
