"""The drive train in time: events, passing a barred range, and ice.

    M·ẍ + C·ẋ + K·x = f(t, x, ẋ)

x is the train's motion from its steady mean state, with the M and K of `coupled_axtor`. C is its damping, and f the
engines, the propeller, the ice and the given torques, less their values in that state.
"""
