"""Each case by shaftvib. A case builds its model, solves it, and returns the numbers that must agree."""

import models
import numpy as np

import shaftvib
from shaftvib import Deck


def modes(count, backend="fem-eig"):
    result = shaftvib.lateral(
        Deck.model_validate(models.rotor_deck(count)), speed=models.SPEED, backend=backend
    )
    return [mode.omega for mode in result.modes]


def campbell():
    tracks = shaftvib.campbell(
        Deck.model_validate(models.rotor_deck(100)), speeds=models.CAMPBELL_SPEEDS
    ).campbell.tracks
    return np.sort([track.omega for track in tracks], axis=0)[:6].T


def response():
    found = shaftvib.running_response(
        Deck.model_validate(models.rotor_deck(100)), speeds=models.RESPONSE_SPEEDS
    ).response
    return abs(found.cases[0].deflection[:, found.points.index("disc")])


def torsion():
    inertias, dampings, springs = models.torsion_chain()
    rows = [
        {"name": f"m{i}", "Ip": Ip, "damping": damping}
        for i, (Ip, damping) in enumerate(zip(inertias, dampings, strict=True))
    ]
    for row, spring in zip(rows, springs, strict=False):
        row["stiffness"] = spring
    excitations = [{"at": "m0", "order": order, "torque": models.torque(order)} for order in models.ORDERS]
    deck = Deck.model_validate({"mass_elastic": {"rows": rows}, "excitations": excitations})
    forced = shaftvib.axtor(deck, forced=True, speeds=models.TORSION_SPEEDS).forced
    return [forced.sections[i].torque.by_order for i in (0, 9, 18)]


def event():
    return event_for(models.EVENT_DURATION)


def event_for(duration):
    """The highest torque in each link, and then the lowest."""
    inertias, _, springs = models.torsion_chain()
    rows = [{"name": f"m{i}", "Ip": Ip} for i, Ip in enumerate(inertias)]
    for row, spring in zip(rows, springs, strict=False):
        row["stiffness"] = spring
        row["relative_damping"] = models.LINK_DAMPING
    rows[-1]["name"] = "propeller"
    points = np.transpose(models.short_circuit()).tolist()
    fault = {"at": "m0", "history": [{"time": time, "torque": torque} for time, torque in points]}
    events = [{"name": "short circuit", "duration": duration, "torques": [fault]}]
    deck = Deck.model_validate({"mass_elastic": {"rows": rows}, "events": events})
    (outcome,) = shaftvib.transient(deck).events
    return [[each.max_torque for each in outcome.sections], [each.min_torque for each in outcome.sections]]


def influence():
    spans = models.spans()
    places = np.cumsum([0.0, *(length for length, _ in spans)]).tolist()
    deck = {
        "beam": "euler-bernoulli",
        "segments": [{"length": length, "diameter": diameter} for length, diameter in spans],
        "bearings": [{"at": at} for at in places],
    }
    return shaftvib.influence_numbers(Deck.model_validate(deck), models.STEP).reactions


def split_line(count, backend):
    """One stepped shaft, cut into `count` segments, so that the answer must stay the same."""
    data = models.rotor_deck(100)
    data["segments"] = [
        {"length": each["length"] * 100 / count, "diameter": each["diameter"]}
        for each in data["segments"]
        for _ in range(count // 100)
    ]
    deck = Deck.model_validate(data)
    if backend == "align":
        return [
            bearing.reaction for bearing in shaftvib.align(deck, influence=models.STEP).conditions[0].bearings
        ]
    return [mode.omega for mode in shaftvib.lateral(deck, speed=models.SPEED, backend=backend).modes]


def ship(backend, path):
    deck = shaftvib.load_deck(path)
    return [mode.omega for mode in shaftvib.lateral(deck, speed=deck.speed.rated, backend=backend).modes]
