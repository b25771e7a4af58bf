"""The beam-column element, in axes that move with its chord.

Its curvature is a quartic, written as five Legendre terms and sampled at five Lobatto stations. The end rotations fix
the first two terms. The other three, the axial force and each station's axial strain are the element's own unknowns:
they are condensed out before the frame is solved and recovered after it, within the same Newton iteration. One element
so follows both the bowing of a member and the spread of yield along it.
"""

import math

import numpy as np
from numpy.polynomial import Legendre

from scour_core.frame.jit import kernel
from scour_core.frame.mechanics.sections import section_properties
from scour_core.frame.mechanics.structure import H_SECTION, ROUND_TIMBER, SHAPE_TERMS, SPRING_COUNT, Row, row_type
from scour_core.frame.mechanics.yielding import forget, h_section_response, remember_section

STATIONS = np.array([0, (1 - math.sqrt(3 / 7)) / 2, 0.5, (1 + math.sqrt(3 / 7)) / 2, 1])
WEIGHTS = np.array([9, 49, 64, 49, 9]) / 180
STATION_COUNT = len(STATIONS)

_TERMS = [Legendre.basis(degree, domain=[0, 1]) for degree in range(SHAPE_TERMS)]
_SLOPES = [term.integ(lbnd=0) - term.integ(2, lbnd=0)(1) for term in _TERMS]
# The offset from the chord, over the length, that a unit of each term gives.
OFFSETS = [slope.integ(lbnd=0) for slope in _SLOPES]
CURVATURES = np.array([[term(station) for term in _TERMS] for station in STATIONS])
# Bowing shortens the chord by length / 2 x shape' BOWING shape.
BOWING = np.array([[(a * b).integ(lbnd=0)(1) for b in _SLOPES] for a in _SLOPES]).round(15)

# The element's modes are its stretch and then the terms of its curvature. The nodes drive the first three.
MODES, END_MODES = SHAPE_TERMS + 1, 3
# Where its own unknowns are in its part of the state: three terms, the axial force, and the strains.
AXIAL = MODES - END_MODES
STRAINS = AXIAL + 1
OWN_UNKNOWNS = STRAINS + STATION_COUNT

_EACH_STATION = ("f8", (STATION_COUNT,))
ELEMENT = row_type(
    ("own", "i8"),  # Where its own unknowns start in the state.
    ("first_memory", "i8"),  # Where its stations start among the frame's remembered sections.
    ("dofs", "u4", (6,)),
    ("slots", "u4", (6, 6)),  # Where each of its stiffness terms goes in the frame's matrix.
    ("run_in", "f8"),
    ("rise_in", "f8"),
    ("length_in", "f8"),
    ("has_yielded", "u1"),  # At any station, in a position that was accepted.
    ("elastic_stiffness", "f8", (SHAPE_TERMS, SHAPE_TERMS)),
    ("axial_flexibility", *_EACH_STATION),
    ("bending_rigidity", *_EACH_STATION),
    ("usage_by_strain", "f8"),
    ("usage_by_curvature", *_EACH_STATION),
    ("shape_terms", "f8", (SHAPE_TERMS,)),
    ("usage", "f8"),
    ("usage_at", "f8"),
    ("inner_usage", "f8"),
    ("set_strain", "f8"),  # What yielding (positive) or buckling has left in a bar.
    ("gradients", "f8", (END_MODES, 6)),  # Of the end modes, by the movements of the nodes.
    ("stiffness", "f8", (MODES, MODES)),  # Lower triangle.
    ("forces", "f8", (MODES,)),
    ("changes", "f8", (MODES,)),
    ("pull", "f8", (MODES,)),  # How much each mode stretches the axis.
    ("misfit_in", "f8"),
    ("axial_stiffness", "f8"),
    ("curvatures", *_EACH_STATION),
    ("usages", *_EACH_STATION),  # Of the strains since the last step, until `recover` makes them whole.
    ("strain_owed", *_EACH_STATION),
    ("strain_by_force", *_EACH_STATION),
    ("centroid_in", *_EACH_STATION),  # Of the part of the section that is still elastic.
    # A buried element's springs, and the two modes that they add.
    ("spring_movements", "f8", (SPRING_COUNT,)),
    ("spring_shares", "f8", (SPRING_COUNT,)),  # Of the most that each can resist with.
    ("spring_slopes", "f8", (SPRING_COUNT,)),
    ("has_swung", "u1", (SPRING_COUNT,)),  # From one side to the other, in this search for equilibrium.
    ("keeps_secants", "u1"),
    ("slide_forces", "f8", (2,)),
    ("slide_stiffness", "f8", (2, 2)),
    ("slide_coupling", "f8", (2, MODES)),
    ("slide_ties", "f8", (2, 6)),
)


@kernel
def set_sections(element: Row, beam: Row, memories: np.ndarray) -> None:
    """Work out the elastic properties at each station, and what turns its strains into a usage."""
    limit_ksi = beam.crushing_ksi if beam.kind == ROUND_TIMBER else beam.strength_ksi
    element.usage_by_strain = element.usage = element.usage_at = element.inner_usage = 0.0
    element.has_yielded = 0
    for j in range(SHAPE_TERMS):
        element.shape_terms[j] = 0.0
    for i in range(STATION_COUNT):
        forget(memories[element.first_memory + i], beam)
        area_in2, inertia_in4, edge_in = section_properties(beam, STATIONS[i])
        element.axial_flexibility[i] = 1 / (beam.modulus_ksi * area_in2)
        element.bending_rigidity[i] = beam.modulus_ksi * inertia_in4
        element.usage_by_curvature[i] = 0.0
        if edge_in > 0:
            element.usage_by_strain = beam.modulus_ksi / limit_ksi
            element.usage_by_curvature[i] = beam.modulus_ksi * edge_in / beam.strength_ksi
    for j in range(SHAPE_TERMS):
        for k in range(SHAPE_TERMS):
            rigidity = 0.0
            for i in range(STATION_COUNT):
                rigidity += WEIGHTS[i] * CURVATURES[i, j] * CURVATURES[i, k] * element.bending_rigidity[i]
            element.elastic_stiffness[j, k] = rigidity / element.length_in


@kernel
def linearise(element: Row, beam: Row, memories: np.ndarray, state: np.ndarray, stretch_in: float) -> None:
    """Form the forces and stiffness of the modes.

    The first two terms of `element.shape_terms` must already be set from the nodes.
    """
    shape, stiffness, forces, pull = element.shape_terms, element.stiffness, element.forces, element.pull
    own, length_in = element.own, element.length_in
    axial_kips = state[own + AXIAL]
    for j in range(AXIAL):
        shape[END_MODES - 1 + j] = state[own + j]

    misfit_in = stretch_in
    for j in range(SHAPE_TERMS):
        bow_in = moment = 0.0
        for k in range(SHAPE_TERMS):
            bow_in += length_in * BOWING[j, k] * shape[k]
            moment += element.elastic_stiffness[j, k] * shape[k]
            stiffness[j + 1, k + 1] = element.elastic_stiffness[j, k] + axial_kips * length_in * BOWING[j, k]
        misfit_in += bow_in * shape[j] / 2
        pull[j + 1] = bow_in
        forces[j + 1] = moment + axial_kips * bow_in

    flexibility = 0.0
    for i in range(STATION_COUNT):
        strain, curvature = state[own + STRAINS + i], _curvature(element, i)
        element.curvatures[i], element.usages[i] = curvature, _usage(element, i, strain, curvature)
        element.strain_by_force[i], element.centroid_in[i] = element.axial_flexibility[i], 0.0
        element.strain_owed[i] = axial_kips * element.axial_flexibility[i] - strain
        if beam.kind == H_SECTION and (element.has_yielded or element.usages[i] > 1):
            _soften(element, beam, memories[element.first_memory + i], i, strain, axial_kips)
        misfit_in -= WEIGHTS[i] * length_in * (strain + element.strain_owed[i])
        flexibility += WEIGHTS[i] * length_in * element.strain_by_force[i]

    element.misfit_in, element.axial_stiffness = misfit_in, 1 / flexibility
    pull[0], forces[0] = 1.0, axial_kips
    for j in range(MODES):
        stiffness[j, 0] = stiffness[0, j] = 0.0
    for j in range(MODES):
        tie = pull[j] / flexibility
        forces[j] += tie * misfit_in
        for k in range(MODES):
            stiffness[j, k] += tie * pull[k]


@kernel
def _soften(element: Row, beam: Row, memory: Row, i: int, strain: float, axial_kips: float) -> None:
    """Take from an elastic element what a station loses by yielding, with its strain let go to suit the axial force."""
    curvature = element.curvatures[i]
    element.usages[i] = _usage(element, i, strain - memory.strain, curvature - memory.curvature)
    if not memory.has_yielded and element.usages[i] <= 1:
        return
    force, moment, axial, coupling, bending = h_section_response(memory, beam, strain, curvature)
    centroid_in, elastic = coupling / axial, element.bending_rigidity[i]
    element.strain_by_force[i], element.centroid_in[i] = 1 / axial, centroid_in
    element.strain_owed[i] = (axial_kips - force) / axial
    moment += centroid_in * (axial_kips - force) - elastic * curvature
    stiffness = (bending - centroid_in * coupling - elastic) / element.length_in
    for j in range(SHAPE_TERMS):
        share = WEIGHTS[i] * CURVATURES[i, j]
        element.forces[j + 1] += share * moment
        element.pull[j + 1] += share * centroid_in
        for k in range(SHAPE_TERMS):
            element.stiffness[j + 1, k + 1] += share * CURVATURES[i, k] * stiffness


@kernel
def condense(element: Row) -> bool:
    """Leave only the end modes. False if the member buckles even with its ends clamped."""
    stiffness, forces, stable = element.stiffness, element.forces, True
    for mode in range(MODES - 1, END_MODES - 1, -1):
        pivot = stiffness[mode, mode]
        for j in range(mode):
            share = stiffness[mode, j] / pivot
            forces[j] -= share * forces[mode]
            for k in range(mode):
                stiffness[j, k] -= share * stiffness[mode, k]
        stable &= pivot > 0
    return stable


@kernel
def recover(element: Row, state: np.ndarray, correction: np.ndarray) -> float:
    """Correct the element's own unknowns to suit its nodes' correction. Returns the greatest relative change."""
    changes, own = element.changes, element.own
    for j in range(END_MODES):
        change = 0.0
        for k in range(6):
            change += element.gradients[j, k] * correction[element.dofs[k]]
        changes[j] = change
    for j in range(END_MODES, MODES):
        unbalanced = element.forces[j]
        for k in range(j):
            unbalanced += element.stiffness[j, k] * changes[k]
        changes[j] = -unbalanced / element.stiffness[j, j]
        state[own + j - END_MODES] += changes[j]
    stretch_in = element.misfit_in + changes[0]
    for j in range(1, MODES):
        stretch_in += element.pull[j] * changes[j]
        element.shape_terms[j - 1] += changes[j]
    force_change = element.axial_stiffness * stretch_in
    state[own + AXIAL] += force_change

    element.usage = element.inner_usage = greatest = 0.0
    for i in range(STATION_COUNT):
        bend = 0.0
        for j in range(SHAPE_TERMS):
            bend += CURVATURES[i, j] * changes[j + 1] / element.length_in
        strain = element.strain_owed[i] + force_change * element.strain_by_force[i] - element.centroid_in[i] * bend
        state[own + STRAINS + i] += strain
        usage = _usage(element, i, state[own + STRAINS + i], element.curvatures[i] + bend)
        greatest = max(greatest, _usage(element, i, strain, bend) / max(element.usages[i], 1.0))
        element.usages[i] = usage
        if usage > element.usage:
            element.usage, element.usage_at = usage, STATIONS[i]
        if 0 < i < STATION_COUNT - 1:
            element.inner_usage = max(element.inner_usage, usage)
    return greatest


@kernel
def look_between_stations(element: Row) -> None:
    """Raise the usage that `recover` found to the top of a parabola through the stations about it."""
    usages, i = element.usages, 1
    for inner in range(2, STATION_COUNT - 1):
        if usages[inner] > usages[i]:
            i = inner
    before, after = STATIONS[i] - STATIONS[i - 1], STATIONS[i + 1] - STATIONS[i]
    rise, fall = (usages[i] - usages[i - 1]) / before, (usages[i] - usages[i + 1]) / after
    bow = (rise + fall) / (before + after)
    if bow > 0:
        offset = (rise / bow - before) / 2
        top = usages[i] + bow * offset * offset
        if -before < offset < after and top > element.usage:
            element.usage, element.usage_at = top, STATIONS[i] + offset


@kernel
def remember_yield(element: Row, beam: Row, memories: np.ndarray, state: np.ndarray) -> None:
    """Have each station that has yielded remember the position that `recover` last left it in."""
    for i in range(STATION_COUNT):
        memory = memories[element.first_memory + i]
        strain, curvature = state[element.own + STRAINS + i], _curvature(element, i)
        if memory.has_yielded or _usage(element, i, strain, curvature) > 1:
            remember_section(memory, beam, strain, curvature)
            element.has_yielded = 1


@kernel
def _curvature(element: Row, i: int) -> float:
    turn = 0.0
    for j in range(SHAPE_TERMS):
        turn += CURVATURES[i, j] * element.shape_terms[j]
    return turn / element.length_in


@kernel
def _usage(element: Row, i: int, strain: float, curvature: float) -> float:
    return abs(strain) * element.usage_by_strain + abs(curvature) * element.usage_by_curvature[i]
