"""The event's extremes by neither side: SciPy's `lsim`, which is exact for a torque that is linear over each step."""

import models
import numpy as np
from scipy.signal import lsim


def event(steps):
    """The state is the links' twists, then the masses' speeds."""
    inertias, _, springs = models.torsion_chain()
    links = len(springs)
    twisting = -np.diff(np.eye(len(inertias)), axis=0)
    to_torques = np.hstack([np.diag(springs), models.LINK_DAMPING * twisting])
    twist_rates = np.hstack([np.zeros((links, links)), twisting])
    accelerations = -(twisting / inertias).T @ to_torques
    driven = np.zeros((links + len(inertias), 1))
    driven[links] = 1 / inertias[0]
    system = (np.vstack([twist_rates, accelerations]), driven, to_torques, np.zeros((links, 1)))
    times = np.linspace(0.0, models.EVENT_DURATION, steps + 1)
    _, torques, _ = lsim(system, np.interp(times, *models.short_circuit(), right=0.0), times)
    return [torques.max(axis=0), torques.min(axis=0)]
