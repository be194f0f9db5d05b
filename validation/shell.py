"""The built-in shell solver: its element alone, then whole members on their default meshes. N and mm, with
E = 210000 and ν = 0.3, unless a case says otherwise."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import replace

import numpy as np
from scipy.sparse import coo_matrix, csr_matrix
from scipy.sparse.linalg import spsolve

from validation.check import Check
from validation.sections import box, i_section, lipped_channel
from warping_torsion.base.arrays import Array
from warping_torsion.base.units import SI
from warping_torsion.model.diaphragms import Diaphragm
from warping_torsion.model.loads import Load, SelfWeight
from warping_torsion.model.material import Material
from warping_torsion.model.model import Model
from warping_torsion.model.supports import CLAMPED, FORK, Support
from warping_torsion.profile.walls import Wall, arc_wall, circle_wall
from warping_torsion.section.center_line import make_section
from warping_torsion.section.constants import Section
from warping_torsion.shell import element
from warping_torsion.shell.shapes import NODES, grid, lagrange, product, values_and_slopes
from warping_torsion.stability import buckle, vibrate
from warping_torsion.theories import solve

TITLE = "The shell model"
STEEL = Material(210000, 0.3, density=7.85e-9)


def on_forks(section: Section, length: float, *loads: Load) -> Model:
    """A simple span of steel."""
    return Model(section, STEEL, length, [Support(0, FORK), Support(length, FORK)], loads)


def trapezoidal_box(length: float = 40000, diaphragms: tuple[float, ...] = ()) -> Model:
    """Top 6000 × 12, bottom 4000 × 12, depth 3400, webs 15; 50 N/mm up and down on the top corners."""
    plates = [Wall([(-x, y), (x, y)], 12) for x, y in ((3000, 3400), (2000, 0))]
    webs = [Wall([(2000 * side, 0), (3000 * side, 3400)], 15) for side in (-1, 1)]
    loads = [Load((0, length), fy=-50 * side, at=(3000 * side, 3400)) for side in (-1, 1)]
    model = on_forks(make_section([*plates, *webs]), length, *loads)
    return replace(model, diaphragms=tuple(map(Diaphragm, diaphragms)))


def assemble(points: Array, quads: Array, material: Material, t: float) -> csr_matrix:
    """The stiffness of any mesh of nine-node elements."""
    strains, areas = element.strain_matrices(points[quads], element.FULL)
    one = np.ones_like(areas)
    matrices = element.stiffness(strains, areas, element.rigidities(material, t * one, one, 0 * one, one < 0))
    dofs = (6 * quads[..., None] + np.arange(6)).reshape(-1, 54)
    return coo_matrix((matrices.ravel(), (np.repeat(dofs, 54, 1).ravel(), np.tile(dofs, 54).ravel()))).tocsr()


def solved(matrix: csr_matrix, held: Array, moved: Array, forces: Array) -> Array:
    """(nodes, 6) displacements, of which those that are `held` are taken from `moved`."""
    free, found = ~held.ravel(), (moved * held).ravel()
    found[free] = spsolve(matrix[free][:, free].tocsc(), (forces.ravel() - matrix @ found)[free])
    return found.reshape(-1, 6)


def rectangle(along: int, across: int) -> tuple[Array, Array]:
    """The points, from 0 to 1 both ways, and the elements of a regular mesh."""
    numbers = np.arange((2 * along + 1) * (2 * across + 1)).reshape(2 * along + 1, -1)
    quads = [
        numbers[2 * i : 2 * i + 3, 2 * j : 2 * j + 3].ravel() for i in range(along) for j in range(across)
    ]
    return grid(np.linspace(0, 1, 2 * along + 1), np.linspace(0, 1, 2 * across + 1)), np.array(quads)


def check_patch_tests() -> Iterator[Check]:
    """MacNeal and Harder's patch of five distorted elements, 0.24 × 0.12 × 0.001, with its border moved as
    under constant strain and under constant curvature. The worst strain at any Gauss point."""
    corners = np.array([[0, 0], [24, 0], [24, 12], [0, 12], [4, 2], [18, 3], [16, 8], [8, 8]]) / 100
    cells = [[0, 4, 1, 5], [1, 5, 2, 6], [2, 6, 3, 7], [3, 7, 0, 4], [4, 7, 5, 6]]
    bilinear = product(*(lagrange(NODES[::2], each) for each in grid(NODES, NODES).T))
    xy, quads = np.unique((bilinear @ corners[cells]).reshape(-1, 2).round(12), axis=0, return_inverse=True)
    (x, y), zero, quads = xy.T, np.zeros(len(xy)), quads.reshape(-1, 9)
    points = np.column_stack([x, y, zero])
    matrix = assemble(points, quads, Material(1e6, 0.25), 0.001)
    held = np.repeat((np.isin(x, [0, 0.24]) | np.isin(y, [0, 0.12]))[:, None], 6, axis=1)
    strains = element.strain_matrices(points[quads], element.FULL)[0]
    frame = element.surface(points[quads], element.FULL).frame[..., :2]
    for name, rows, sign, moved in (
        ("Membrane", element.MEMBRANE, 1, [x + y / 2, y + x / 2, zero, zero, zero, zero]),
        (
            "Bending",
            element.BENDING,
            -1,
            [zero, zero, (x * x + x * y + y * y) / 2, y + x / 2, -x - y / 2, zero],
        ),
    ):
        found = solved(matrix, held, np.column_stack(moved), np.zeros(held.shape))
        ours = np.einsum("epij,ej->epi", strains[:, :, rows], found[quads].reshape(-1, 54))
        tensor = sign * frame @ np.array([[1, 0.5], [0.5, 1]]) @ frame.swapaxes(-1, -2)
        exact = np.stack([tensor[..., 0, 0], tensor[..., 1, 1], 2 * tensor[..., 0, 1]], axis=-1)
        yield Check(f"{name}: strain over the exact one", 1.0, 1 + float(np.abs(ours - exact).max()), 1e-8)


def check_rigid_body_modes() -> Iterator[Check]:
    """One free element: how many of its 54 eigenvalues are zero."""
    xy, quads = rectangle(1, 1)
    x, y = xy.T
    for name, z in (
        ("Flat", 0 * x),
        ("Doubly curved and distorted", 0.2 * x * x - 0.1 * y * y + 0.15 * x * y),
    ):
        points = np.column_stack([x + z * y, y - z * x, z])
        values = np.linalg.eigvalsh(assemble(points, quads, STEEL, 0.05).toarray())
        yield Check(name, 6, int((np.abs(values) < 1e-12 * values[-1]).sum()), 0.0)


def navier_error(count: int, t: float) -> float:
    """The error in the middle of a simply supported unit square under a sine load, of which a quarter is
    meshed."""
    xy, quads = rectangle(count, count)
    points, material = np.column_stack([xy / 2, np.zeros(len(xy))]), Material(1.0, 0.3)
    shape = values_and_slopes(element.FULL)[0]
    pressure = np.sin(np.pi * shape @ points[quads][..., :2]).prod(axis=-1)
    forces, held = np.zeros((len(xy), 6)), np.zeros((len(xy), 6), dtype=bool)
    np.add.at(forces[:, 2], quads, pressure * element.FULL_WEIGHTS / (4 * count) ** 2 @ shape)
    held[:, [0, 1, 5]] = True
    held[:, 2] = (xy == 0).any(axis=1)
    held[:, 3], held[:, 4] = (xy == [0, 1]).any(axis=1), (xy == [1, 0]).any(axis=1)
    deflection = solved(assemble(points, quads, material, t), held, 0 * forces, forces)[-1, 2]
    exact = 12 * (1 - 0.3**2) / t**3 / (4 * math.pi**4) + 1 / (5 / 6 * material.G * t * 2 * math.pi**2)
    return abs(deflection / exact - 1)


def check_convergence_rate() -> Iterator[Check]:
    """Navier's simply supported plate under a sine load, exact with shear deformation. The power of the
    element size with which the error of its deflection falls, from 4 to 8 elements: 4 for a quadratic
    element that does not lock."""
    for slenderness in (10, 1000):
        coarse, fine = (navier_error(count, 1 / slenderness) for count in (4, 8))
        yield Check(f"Span over thickness {slenderness}", 4.0, math.log2(coarse / fine), 0.05)


def check_twisted_beam() -> Iterator[Check]:
    """MacNeal and Harder's twisted cantilever, 12 × 2 warped elements, which a poor drilling stiffness
    spoils."""
    xy, quads = rectangle(12, 2)
    turn, across = xy[:, 0] * math.pi / 2, 1.1 * (xy[:, 1] - 0.5)
    points = np.column_stack([12 * xy[:, 0], across * np.cos(turn), across * np.sin(turn)])
    matrix, held = assemble(points, quads, Material(29e6, 0.22), 0.32), np.repeat(xy[:, :1] == 0, 6, axis=1)
    for name, axis, reference in (("in its plane", 2, 0.005424), ("out of its plane", 1, 0.001754)):
        forces = np.zeros(held.shape)
        forces[-5:, axis] = np.array([1, 4, 2, 4, 1]) / 12
        yield Check(f"Tip loaded {name}", reference, solved(matrix, held, 0 * forces, forces)[-3, axis], 0.01)


def check_scordelis_lo_roof() -> Iterator[Check]:
    """R 25, L 50, ±40°, t 0.25, E 4.32e8, ν 0, weight 90 per area. The sag of the free edge at midspan."""
    x, y = 25 * math.sin(math.radians(40)), 25 * math.cos(math.radians(40))
    model = on_forks(make_section([arc_wall((-x, y), (0, 25), (x, y), 0.25)]), 50)
    weight = SelfWeight(90 / (0.25 * 1000 * SI.gravity))
    model = replace(model, material=Material(4.32e8, 0.0, density=1000), loads=(weight,), units=SI)
    for name, size in (("Default mesh", None), ("Mesh size 8, which gives six elements across", 8.0)):
        yield Check(name, 0.3024, -solve(model, "shell", mesh_size=size).field(25, (x, y)).uy[0, 0], 0.02)


def check_lipped_channel(theory: str = "shell") -> Iterator[Check]:
    """200 × 75 × 20 × 3, a cantilever of 2000 with a tip diaphragm and a torque of 1e5. The reference here
    and in the next two cases is a converged CalculiX model of S8R elements, made apart from this
    program."""
    model = Model(
        lipped_channel(), STEEL, 2000, [Support(0, CLAMPED)], [Load(2000, torque=1e5)], [Diaphragm(2000)]
    )
    yield Check("Tip twist", 0.12906, solve(model, theory).along(2000).twist[0], 0.015)


def check_i_girders(theory: str = "shell") -> Iterator[Check]:
    """Spans of 12000 on forks. Flanges 300 × 20 and 200 × 15, 600 apart, web 10, with a uniform load on the
    top flange; and flanges 300 × 20, web 12, radius 60000, with 1e5 at midspan."""
    tolerance = 0.03 if theory == "shell" else 0.015
    flanges = [Wall([(-150, 300), (150, 300)], 20), Wall([(-100, -300), (100, -300)], 15)]
    section = make_section([*flanges, Wall([(0, -300), (0, 300)], 10)])
    straight = on_forks(section, 12000, Load((0, 12000), fy=-1, at=(0, 300)))
    yield Check("Straight: critical load", 22.70, buckle(straight, theory, count=1).factors[0], tolerance)
    curved = replace(on_forks(i_section(300, 600, 20, 12), 12000, Load(6000, fy=-1e5)), radius=60000)
    middle = solve(curved, theory).along(6000)
    yield Check("Curved: deflection", 68.25, -middle.uy[0], tolerance)
    yield Check("Curved: twist", 0.2244, middle.twist[0], tolerance)


def check_box_with_diaphragms(theory: str = "shell") -> Iterator[Check]:
    """A trapezoidal box of span 40000 under an antisymmetric load: σ and uy at the right bottom corner."""
    for name, diaphragms, sigma, uy in (
        ("No diaphragm", (), (64.19, 135.75), (-30.25, -71.81)),
        ("One at midspan", (20000,), (20.56, 2.95), (-2.742, -2.952)),
        ("Three", (10000, 20000, 30000), (7.28, 4.83), (-0.983, -1.734)),
    ):
        field = solve(trapezoidal_box(diaphragms=diaphragms), theory).field([5000, 15000], (2000, 0))
        for k, z in enumerate((5000, 15000)):
            yield Check(f"{name}: σ at z = {z}", sigma[k], field.sigma[k, 0], 0.015)
            yield Check(f"{name}: uy at z = {z}", uy[k], field.uy[k, 0], 0.015)


def check_local_modes() -> Iterator[Check]:
    """A square tube 100 × 0.5, 500 long, whose walls buckle and vibrate as simply supported plates; and a
    round one, r 100, t 1, 100 long, beside Flügge's formula at its best whole numbers of waves. Here ν is
    0, since the formulas have no stress from the ends holding back the Poisson expansion."""
    material, push = replace(STEEL, nu=0.0), Load(500, fz=-1)
    plate = math.pi**2 * STEEL.E * 0.5**3 / 12
    square = replace(on_forks(box(100, 100, 0.5), 500, push), material=material)
    yield Check(
        "Square: critical force", 4 * plate / 100**2 * 400, buckle(square, "shell", count=1).factors[0], 0.01
    )
    hertz = math.sqrt(plate / (7.85e-9 * 0.5)) * (1 / 100**2 + 1 / 500**2) / 2
    yield Check("Square: lowest frequency", hertz, vibrate(square, "shell", count=1).frequencies[0], 0.01)
    tube = replace(
        on_forks(make_section([circle_wall((0, 0), 100, 1)]), 100, replace(push, z=100)), material=material
    )
    m, n = (np.pi * np.arange(1, 12)[:, None]) ** 2, np.arange(20) ** 2
    bending = (m + n) ** 4 - 2 * (3 * m * m * n + 4 * m * n * n + n**3) + 4 * m * n + n * n
    strain = ((m * m + bending / (12 * 100**2)) / (m * (m + n) ** 2 + m * n)).min()
    yield Check(
        "Round: critical force",
        200 * math.pi * STEEL.E * strain,
        buckle(tube, "shell", count=1).factors[0],
        0.01,
    )
