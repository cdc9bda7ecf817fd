"""Every criterion, by discipline. The registry finds each `Criterion` that a module in these folders defines."""
