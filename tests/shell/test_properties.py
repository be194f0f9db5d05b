"""What must not change a shell result, and how its error falls."""

from dataclasses import replace

import numpy as np
import pytest
from scipy.sparse import block_diag, coo_matrix, vstack
from scipy.sparse.linalg import spsolve

from core_cases import STEEL, random_walls
from validation.sections import box, i_section, lipped_channel
from validation.shell import on_forks, trapezoidal_box
from warping_torsion.base.errors import SolverError
from warping_torsion.comparison.convergence import check_convergence
from warping_torsion.comparison.differences import Reference
from warping_torsion.model.diaphragms import Diaphragm
from warping_torsion.model.loads import Load
from warping_torsion.model.material import Material
from warping_torsion.model.model import Model
from warping_torsion.model.options import Options
from warping_torsion.model.segments import Segment
from warping_torsion.model.supports import CLAMPED, FORK, Support
from warping_torsion.profile.walls import Wall
from warping_torsion.section.center_line import make_section
from warping_torsion.section.constants import rotation
from warping_torsion.shell.dissection import dissect
from warping_torsion.shell.holds import build_holds
from warping_torsion.shell.mesh import build_mesh
from warping_torsion.shell.statics import System
from warping_torsion.shell.stiffness import Stiffness
from warping_torsion.theories import solve


def mapped(seed, matrix, shift=(0.0, 0.0), reverse=False):
    """The twist and stresses of a member whose section is mapped, in the terms of the unmapped one."""
    scale, sense = np.linalg.norm(matrix[0]), np.sign(np.linalg.det(matrix))
    walls = [Wall(np.array(each.points) @ matrix.T + shift, each.t * scale) for each in random_walls(seed)]
    at, inside = walls[0].points[0], np.mean(walls[2].points, axis=0)
    if reverse:
        walls = [replace(each, points=each.points[::-1]) for each in reversed(walls)]
    fx, fy = matrix @ [300, -1000] / scale
    loads = [Load(1200 * scale, fx, fy, 500, torque=1e5 * sense * scale, at=at)]
    supports = [Support(0, CLAMPED), Support(3000 * scale, FORK, at)]
    model = Model(make_section(walls), Material(2e5 / scale**2), 3000 * scale, supports, loads)
    result = solve(model, "shell", mesh_size=400 * scale)
    field = result.field(2100 * scale, inside)
    return [sense * result.along(2100 * scale).twist, field.sigma * scale**2, abs(field.tau) * scale**2]


@pytest.mark.parametrize("seed", [0, 3])
def test_moving_turning_mirroring_scaling_and_renumbering_change_nothing(seed):
    first = mapped(seed, np.eye(2))
    for changed in (
        mapped(seed, rotation(0.7), (3e5, -1e4)),
        mapped(seed, np.diag([-1.0, 1.0]), reverse=True),
        mapped(seed, 1e-3 * np.eye(2)),
    ):
        for a, b in zip(first, changed, strict=True):
            assert b == pytest.approx(a, rel=1e-6)


def test_the_fronts_solve_what_a_plain_sparse_solver_does():
    segments = [Segment((900, 2000), i_section(120, 200, 5, 4), i_section(140, 260, 6, 4))]
    model = replace(
        on_forks(i_section(100, 200, 5, 4), 3000), segments=segments, radius=2e4, diaphragms=[Diaphragm(500)]
    )
    system = System(model, Options(400))
    count = system.mesh.dofs
    matrix = coo_matrix((count, count))
    for strip in system.stiffness.strips:
        dofs = (6 * strip.span.quads[strip.members][..., None] + np.arange(6)).reshape(-1, 54)
        values = np.tile(strip.matrices.ravel(), len(strip.members))
        matrix += coo_matrix(
            (values, (np.repeat(dofs, 54, 1).ravel(), np.tile(dofs, 54).ravel())), matrix.shape
        )
    rows = []
    for hold in system.holds:
        own = coo_matrix(hold.rules.equations.rows[hold.rules.equations.kept])
        rows.append(coo_matrix((own.data, (own.row, own.col + 6 * hold.nodes[0])), (own.shape[0], count)))
    ties = 1e6 * vstack(rows)
    lower = coo_matrix(
        (ties.tocoo().data, (ties.tocoo().row + count, ties.tocoo().col)), (count + ties.shape[0],) * 2
    )
    whole = block_diag([matrix, coo_matrix((ties.shape[0],) * 2)]) + lower + lower.T
    forces = np.random.default_rng(0).normal(size=count)
    plain = spsolve(whole.tocsc(), np.pad(forces, (0, ties.shape[0])))[:count]
    assert system.factors.solve(forces.reshape(1, -1, 6)).ravel() == pytest.approx(
        plain, abs=1e-6 * abs(plain).max()
    )


def test_a_free_folded_and_curved_member_has_exactly_six_rigid_body_modes():
    model = Model(make_section(random_walls(2)), STEEL, 100, radius=3000)
    stiffness = Stiffness(build_mesh(model, Options(3000)))
    size = np.tile(np.repeat([1.0, 0.01], 3), len(stiffness.mesh.local))
    matrix = np.array([stiffness.forces(each.reshape(-1, 6)).ravel() * size for each in np.diag(size)])
    values = np.abs(np.linalg.eigvalsh(matrix))
    assert (values < 1e-13 * values.max()).sum() == 6


def test_the_work_of_factoring_hardly_grows_with_the_length():
    def fronts(length):
        mesh = build_mesh(trapezoidal_box(length), Options(1500))
        return dissect(Stiffness(mesh), build_holds(mesh))

    assert len(fronts(1500 * 800)) < 1.5 * len(fronts(1500 * 50))


def test_the_estimated_error_is_the_true_one_and_falls_at_least_quadratically():
    loads = [Load((0, 12000), fy=-10, at=(x, 500)) for x in (-3000, 3000)]
    model = on_forks(box(6000, 1000, 12), 12000, *loads)
    check = check_convergence(model, mesh_size=6000)
    exact = Reference(System(model, Options(6000), split=6).solve(model))
    coarse, fine = (exact.differences(each)["sigma"].percent for each in (check.result, check.refined))
    assert fine < coarse / 4
    assert 0.7 * coarse < check.errors["sigma"] < 1.5 * coarse


def test_the_default_mesh_passes_the_check_and_a_coarse_one_gets_advice(cli, examples):
    path = examples / "lipped-channel.toml"
    assert "fine enough" in cli("converge", path).out
    coarse = cli("converge", path, "--mesh-size", 1000, "--tolerance", 0.1, "--json").json
    assert not coarse["converged"] and "Try a mesh size" in coarse["summary"]
    assert coarse["error"] == max(each["percent"] for each in coarse["errors"].values())


def test_rounding_is_refused_rather_than_reported_as_a_result():
    model = Model(lipped_channel(), STEEL, 5e6, [Support(0, CLAMPED)], [Load(5e6, fx=1, torque=1)])
    with pytest.raises(SolverError, match="shell model"):
        solve(model, "shell")
