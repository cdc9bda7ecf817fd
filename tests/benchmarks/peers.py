"""Each case by a peer, through its public interface. Imported only in the peers' own environment."""

import models
import numpy as np


def _rotor(count):
    import ross

    steel = ross.Material(name="steel", rho=models.DENSITY, E=models.E, Poisson=models.POISSON)
    shaft = [
        ross.ShaftElement(L=models.LENGTH / count, idl=0, odl=diameter, material=steel)
        for diameter in models.diameters(count)
    ]
    disc = ross.DiskElement(n=0, m=models.DISC["mass"], Id=models.DISC["Id"], Ip=models.DISC["Ip"])
    bearings = [
        ross.BearingElement(n=n, kxx=kxx, kyy=kyy, cxx=cxx, cyy=cyy)
        for n, kxx, kyy, cxx, cyy in models.bearings(count)
    ]
    return ross.Rotor(shaft, [disc], bearings)


def _lateral(modal):
    """ROSS also finds axial and torsional modes."""
    return sorted(
        wd
        for wd, shape in zip(modal.wd, modal.shapes, strict=False)
        if shape.mode_type == "Lateral" and wd > 1
    )[:6]


def modes(count):
    return _lateral(_rotor(count).run_modal(speed=models.SPEED, num_modes=20))


def campbell():
    diagram = _rotor(100).run_campbell(models.CAMPBELL_SPEEDS, frequencies=8)
    return [_lateral(diagram.modal_results[speed]) for speed in models.CAMPBELL_SPEEDS]


def response():
    found = _rotor(100).run_unbalance_response(0, models.UNBALANCE, 0.0, models.RESPONSE_SPEEDS)
    return abs(found.forced_resp[:2]).T


def torsion():
    import opentorsion

    inertias, dampings, springs = models.torsion_chain()
    shafts = [opentorsion.Shaft(i, i + 1, k=spring, I=0) for i, spring in enumerate(springs)]
    discs = [
        opentorsion.Disk(i, Ip, c=damping)
        for i, (Ip, damping) in enumerate(zip(inertias, dampings, strict=True))
    ]
    assembly, torques = opentorsion.Assembly(shafts, disk_elements=discs), []
    for order in models.ORDERS:
        loads = np.zeros((len(inertias), len(models.TORSION_SPEEDS)), dtype=complex)
        loads[0] = models.torque(order)
        twists, _ = assembly.ss_response(loads, order * models.TORSION_SPEEDS)
        torques.append(abs(np.diff(twists, axis=0)) * np.array(springs)[:, None])
    return np.transpose(torques, (1, 2, 0))[[0, 9, 18]]


def event(steps):
    """`dsim` steps exactly under a torque that is held over each step. Its torques include the dampers'."""
    import opentorsion

    inertias, _, springs = models.torsion_chain()
    shafts = [
        opentorsion.Shaft(i, i + 1, k=spring, I=0, c=models.LINK_DAMPING) for i, spring in enumerate(springs)
    ]
    discs = [opentorsion.Disk(i, Ip) for i, Ip in enumerate(inertias)]
    times = np.linspace(0.0, models.EVENT_DURATION, steps + 1)
    excitation = opentorsion.TransientExcitation(len(inertias), times)
    excitation.add_transient(0, np.interp(times, *models.short_circuit(), right=0.0))
    torques, _, _ = opentorsion.Assembly(shafts, disk_elements=discs).dsim(excitation)
    return [torques.max(axis=1), torques.min(axis=1)]


def events(step_counts):
    return [event(steps) for steps in step_counts]


def influence():
    import pycba

    lengths, diameters = np.transpose(models.spans())
    rigidities, rows = (models.E * np.pi / 64 * diameters**4).tolist(), []
    for raised in range(len(lengths) + 1):
        moved = [
            value for node in range(len(lengths) + 1) for value in (models.STEP * (node == raised), None)
        ]
        beam = pycba.BeamAnalysis(lengths.tolist(), rigidities, [-1, 0] * (len(lengths) + 1), [], D=moved)
        beam.analyze()
        rows.append(beam.beam_results.R)
    return rows
