"""The drive train in time: events, passing a barred range, and ice."""
