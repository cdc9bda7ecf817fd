"""The criteria on the static loads of the shaft and its bearings."""
