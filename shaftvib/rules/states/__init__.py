"""The states in which a ship is judged. Each holds the results that its criteria read."""
