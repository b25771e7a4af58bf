"""The bents of docs/methods/pushover.md built in OpenSees, as an independent check on the frame solver.

Only the end points of the members come from Scourmap. The mesh, sections, supports, soil curves and
solution are this model's own.
"""

import math
import os
from dataclasses import dataclass
from itertools import count, pairwise

import openseespy.opensees as ops

from benchmarks import opensees_soil
from scour_core.frame import Bent
from scour_core.frame.layout import Line, layout

TRANSFORM = PILE_STEEL = PILE_SECTION = INTEGRATION = 1
BRACE_MATERIAL, STRUT_MATERIAL, SPRING_MATERIAL = 2, 3, 4
DRIFT_LIMIT = 0.25
MOST_FAILURES = 12
LEAST_FALLING_STEPS = 3  # The last step or two before a failure may drop for no reason but the failure.


@dataclass(frozen=True)
class Mesh:
    """How finely OpenSees divides the piles and the push."""

    elements: int = 12  # In a pile's longest span. Shorter spans get elements of about the same length.
    step_drift: float = 0.0005  # The cap's movement in one step, over the pile's length.
    points: int = 5
    fibres: int = 30  # Across the flanges.
    past_peak: float = 0.02  # The push goes on until the load has fallen by this share of its peak.
    spring_ft: float = 0.5  # The length of a buried element, with a spring at each node.


class Model:
    """One bent in OpenSees's single global domain, in kips and inches."""

    def __init__(self, bent: Bent, mesh: Mesh) -> None:
        self.bent, self.mesh, self.steel = bent, mesh, bent.material == "steel"
        self.tags, self.failures = count(100), 0
        self.timber_elements: list[tuple[int, float, float]] = []
        members = layout(bent)
        self.axes = members.piles
        self.cap_ft = members.cap[0][1]
        self.base_ft = -bent.scour_ft - bent.base_depth_ft
        ops.wipe()
        ops.model("basic", "-ndm", 2, "-ndf", 3)
        ops.geomTransf("Corotational", TRANSFORM)
        self.define_materials()
        crossings = {line: self.crossings(line) for line in members.braces + members.struts}
        self.nodes: dict[tuple[int, float], int] = {}
        for pile in range(len(self.axes)):
            self.add_pile(pile, {y for joints in crossings.values() for at, y in joints if at == pile})
        self.heads = [self.nodes[pile, round(self.cap_ft, 4)] for pile in range(len(self.axes))]
        for ends in pairwise(self.heads):
            if self.steel:
                ops.element("elasticBeamColumn", next(self.tags), *ends, 864.0, 3600.0, 41472.0, TRANSFORM)
            else:
                ops.element("corotTruss", next(self.tags), *ends, 144.0, STRUT_MATERIAL)
        for line, joints in crossings.items():
            strut = line in members.struts
            area = (4.5 if strut else 2.25) if self.steel else 30.0
            material = BRACE_MATERIAL if self.steel and not strut else STRUT_MATERIAL
            for a, b in pairwise(joints):
                ops.element("corotTruss", next(self.tags), self.nodes[a], self.nodes[b], area, material)

    def define_materials(self) -> None:
        bent, modulus = self.bent, float(self.bent.modulus_ksi)
        ops.uniaxialMaterial("Elastic", STRUT_MATERIAL, modulus)
        if not self.steel:
            return
        ops.uniaxialMaterial("ElasticPP", BRACE_MATERIAL, modulus, 81 / 2.25 / modulus, -34.3 / 2.25 / modulus)
        ops.uniaxialMaterial("Steel01", PILE_STEEL, float(bent.fy_ksi), modulus, 1e-5)
        left = 1 - bent.section_loss_pct / 100
        flange, web = bent.flange_thickness_in * left, bent.web_thickness_in * left
        half_width, half_clear = bent.flange_width_in / 2, bent.section_depth_in / 2 - flange
        ops.section("Fiber", PILE_SECTION)
        ops.patch("rect", PILE_STEEL, self.mesh.fibres, 1, -half_width, -flange, half_width, flange)
        ops.patch("rect", PILE_STEEL, max(1, self.mesh.fibres // 10), 1, -web / 2, -half_clear, web / 2, half_clear)
        ops.beamIntegration("Lobatto", INTEGRATION, PILE_SECTION, self.mesh.points)

    def x_ft(self, pile: int, y_ft: float) -> float:
        (x_top, y_top), (x_bed, y_bed) = self.axes[pile]
        return x_top + (x_bed - x_top) * (y_ft - y_top) / (y_bed - y_top)

    def crossings(self, line: Line) -> list[tuple[int, float]]:
        """Each pile that a brace meets, with the level there."""
        (x0, y0), (x1, y1) = line
        joints = []
        for pile in range(len(self.axes)):
            before, after = self.x_ft(pile, y0) - x0, self.x_ft(pile, y1) - x1
            along = before / (before - after)
            if -1e-9 <= along <= 1 + 1e-9:
                joints.append((pile, round(y0 + along * (y1 - y0), 4)))
        return joints

    def diameter_in(self, y_ft: float) -> float:
        bent = self.bent
        return (bent.butt_diameter_in - bent.taper_in_per_ft * (self.cap_ft - y_ft)) * (1 - bent.section_loss_pct / 100)

    def add_node(self, pile: int, y_ft: float) -> int:
        tag = next(self.tags)
        ops.node(tag, 12.0 * self.x_ft(pile, y_ft), 12.0 * y_ft)
        return tag

    def add_pile(self, pile: int, brace_levels_ft: set[float]) -> None:
        joints = sorted({self.base_ft, round(self.cap_ft, 4)} | brace_levels_ft)
        longest = max(high - low for low, high in pairwise(joints))
        below, below_ft = self.add_node(pile, self.base_ft), self.base_ft
        if self.bent.base == "soil":
            self.bury(pile, below)
        else:
            self.support(pile, below)
        for low, high in pairwise(joints):
            pieces = math.ceil(self.mesh.elements * (high - low) / longest - 1e-9)
            for piece in range(1, pieces + 1):
                y_ft = low + (high - low) * piece / pieces
                node = self.add_node(pile, y_ft)
                self.add_element(below, below_ft, node, y_ft)
                below, below_ft = node, y_ft
            self.nodes[pile, high] = below

    def add_element(self, lower: int, lower_ft: float, upper: int, upper_ft: float) -> None:
        tag = next(self.tags)
        if self.steel:
            ops.element("forceBeamColumn", tag, lower, upper, TRANSFORM, INTEGRATION, "-iter", 30, 1e-10)
            return
        d = self.diameter_in((lower_ft + upper_ft) / 2)
        section = math.pi * d**2 / 4, float(self.bent.modulus_ksi), math.pi * d**4 / 64
        ops.element("elasticBeamColumn", tag, lower, upper, *section, TRANSFORM)
        self.timber_elements.append((tag, self.diameter_in(lower_ft), self.diameter_in(upper_ft)))

    def bury(self, pile: int, node: int) -> None:
        """Carry a pile on from its node at the bed to its tip. Each node has a spring for the soil on either side."""
        bent, lean = self.bent, self.x_ft(pile, 1.0) - self.x_ft(pile, 0.0)
        depths_ft = opensees_soil.node_depths_ft(bent, self.mesh.spring_ft)
        for i, depth_ft in enumerate(depths_ft):
            y_ft = self.base_ft - depth_ft
            if i:
                upper, node = node, self.add_node(pile, y_ft)
                self.add_element(node, y_ft, upper, self.base_ft - depths_ft[i - 1])
            from_ft = (depth_ft + depths_ft[max(i - 1, 0)]) / 2
            to_ft = (depth_ft + depths_ft[min(i + 1, len(depths_ft) - 1)]) / 2
            width_in = bent.section_depth_in if self.steel else self.diameter_in(y_ft)
            movements, forces = opensees_soil.spring(bent, from_ft, to_ft, width_in, math.hypot(1, lean))
            ground, materials = self.add_node(pile, y_ft), [next(self.tags)]
            ops.fix(ground, 1, 1, 1)
            ops.uniaxialMaterial("ElasticMultiLinear", materials[0], 0.0, "-strain", *movements, "-stress", *forces)
            if i == len(depths_ft) - 1:
                materials.append(next(self.tags))
                ops.uniaxialMaterial("Elastic", materials[1], 1e7)
            axes = ("-dir", *range(1, len(materials) + 1), "-orient", 1.0, -lean, 0.0, lean, 1.0, 0.0)
            ops.element("zeroLength", next(self.tags), ground, node, "-mat", *materials, *axes)

    def support(self, pile: int, node: int) -> None:
        bent = self.bent
        ops.fix(node, 1, 1, int(bent.base == "fixed"))
        if bent.base == "spring":
            ground = self.add_node(pile, self.base_ft)
            ops.fix(ground, 1, 1, 1)
            rigidity = bent.modulus_ksi * math.pi * self.diameter_in(self.base_ft) ** 4 / 64
            ops.uniaxialMaterial("Elastic", SPRING_MATERIAL + pile, 4 * rigidity / (12 * (self.cap_ft - self.base_ft)))
            ops.element("zeroLength", next(self.tags), ground, node, "-mat", SPRING_MATERIAL + pile, "-dir", 3)

    def timber_stress_ratio(self) -> float:
        worst = 0.0
        for tag, lower_in, upper_in in self.timber_elements:
            axial, *moments = ops.basicForce(tag)
            for moment, d in zip(moments, (lower_in, upper_in), strict=True):
                crushing = abs(axial) / (math.pi * d**2 / 4 * self.bent.crushing_ksi)
                worst = max(worst, crushing + abs(moment) / (math.pi * d**3 / 32 * self.bent.bending_ksi))
        return worst

    def apply_gravity(self) -> bool:
        ops.timeSeries("Linear", 1)
        ops.pattern("Plain", 1, 1)
        for head in self.heads:
            ops.load(head, 0.0, -self.bent.bent_load_kips / len(self.heads), 0.0)
        ops.system("ProfileSPD")  # It refuses an unstable frame, which is the test of standing.
        ops.numberer("RCM")
        ops.constraints("Plain")
        ops.test("NormDispIncr", 1e-5, 25)
        ops.algorithm("Newton")
        ops.integrator("LoadControl", 0.5)
        ops.analysis("Static")
        stands = ops.analyze(2) == 0
        ops.loadConst("-time", 0.0)
        return stands

    def advance(self, step_in: float) -> bool:
        for share in (1, 1 / 4, 1 / 16):
            ops.integrator("DisplacementControl", self.heads[0], 1, step_in * share)
            if ops.analyze(1) == 0:
                return True
            self.failures += 1
        return False

    def push(self) -> float:
        ops.timeSeries("Linear", 2)
        ops.pattern("Plain", 2, 2)
        ops.load(self.heads[0], 1.0, 0.0, 0.0)
        if self.mesh.past_peak:
            ops.system("BandGeneral")
        length_in = 12 * (self.cap_ft - self.base_ft)
        peak, load, ratio = 0.0, 0.0, self.timber_stress_ratio()
        falling_steps = 0
        while ratio < 1 and load >= peak * (1 - self.mesh.past_peak):
            if ops.nodeDisp(self.heads[0], 1) >= DRIFT_LIMIT * length_in:
                break
            if self.failures > MOST_FAILURES or not self.advance(self.mesh.step_drift * length_in):
                # ProfileSPD refuses to pass a peak. Any other failure before the load is falling leaves it unknown.
                return peak if falling_steps >= LEAST_FALLING_STEPS or not self.mesh.past_peak else math.nan
            last_load, last_ratio = load, ratio
            load, ratio = ops.getLoadFactor(2), self.timber_stress_ratio()
            if ratio >= 1:
                load = last_load + (load - last_load) * (1 - last_ratio) / (ratio - last_ratio)
            peak, falling_steps = max(peak, load), falling_steps + 1 if load < peak else 0
        return peak


def capacity_kips(bent: Bent, mesh: Mesh) -> float:
    """The peak lateral load by OpenSees: 0 if the bent doesn't stand under gravity, and NaN if OpenSees gave up."""
    ops.logFile(os.devnull, "-noEcho")
    model = Model(bent, mesh)
    return model.push() if model.apply_gravity() else 0.0
