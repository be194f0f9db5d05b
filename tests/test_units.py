"""One structure, typed in three systems of units, gives one answer under every theory.

The conversions here are the test's own, from the definitions of the inch and the pound.
"""

import numpy as np
import pytest

from warping_torsion.files.toml_writer import to_toml
from warping_torsion.stability import BUCKLING_THEORIES
from warping_torsion.theories import SHELL_THEORIES, THEORIES

#: A millimeter and a newton in each system.
SYSTEMS = {("mm", "N"): (1.0, 1.0), ("m", "kN"): (1e-3, 1e-3), ("in", "kip"): (1 / 25.4, 1 / 4448.2216152605)}
#: Each result's powers of length and force.
POWERS = {
    **dict.fromkeys(("twist", "factors"), (0, 0)),
    **dict.fromkeys(("ux", "uy", "uz"), (1, 0)),
    **dict.fromkeys(("N", "Vx", "Vy", "fx", "fy"), (0, 1)),
    **dict.fromkeys(("Mx", "My", "torque"), (1, 1)),
    **dict.fromkeys(("sigma", "tau", "von_mises"), (-2, 1)),
    "bimoment": (2, 1),
}


def girder(mm, N):
    """A lopsided box with an overhang and a plate diaphragm, under forces, a torque and its own weight."""

    def points(*each):
        return (mm * np.array(each)).tolist()

    return {
        "material": {"E": 210_000 * N / mm**2, "nu": 0.3, "density": 7.85e-9 * N / mm**4},
        "section": {
            "walls": [
                {"points": points((0, 200), (30, 0), (300, 0), (300, 200)), "t": 10 * mm},
                {"points": points((0, 200), (400, 200)), "t": 12 * mm},
            ]
        },
        "member": {"length": 2400 * mm},
        "support": [{"z": 0, "type": "clamped"}, {"z": 2400 * mm, "type": "fork"}],
        "diaphragm": [{"z": 1000 * mm, "t": 8 * mm}],
        "load": [
            {"z": 1000 * mm, "fx": 2e4 * N, "torque": 3e7 * N * mm, "at": points(400, 200)},
            {"z": points(0, 2400), "fy": -40 * N / mm, "at": points(300, 200)},
            {"z": 2400 * mm, "fz": -3e5 * N},
            {"type": "self-weight", "factor": 10},
        ],
        "output": {"z": points(430, 1370, 1910), "points": points((110, 0), (300, 70), (170, 200))},
    }


def in_mm_and_newtons(data, mm, N):
    """Every result of a command's JSON, by its place and name."""
    groups = {"member": [data], "points": data.get("points", []), "reactions": data.get("reactions", [])}
    return {
        (group, name): np.array([row[name] for row in rows]) / (mm**length * N**force)
        for group, rows in groups.items()
        for name, (length, force) in POWERS.items()
        if rows and name in rows[0]
    }


def assert_the_same_in_all_units(cli, folder, command, theory, *options, mesh_size=None):
    found = []
    for (length, force), scales in SYSTEMS.items():
        path = folder / f"{length}.toml"
        path.write_text(to_toml({"units": {"length": length, "force": force}, **girder(*scales)}))
        mesh = ("--mesh-size", mesh_size * scales[0]) if mesh_size and theory in SHELL_THEORIES else ()
        data = cli(command, path, "--theory", theory, "--json", *options, *mesh).json
        assert data["units"] == {"length": length, "force": force}
        found.append((in_mm_and_newtons(data, *scales), len(data["warnings"])))
    # CalculiX prints six digits.
    tolerance = 1e-4 if theory == "calculix" else 1e-6
    first, warnings = found[0]
    assert first
    for results, other_warnings in found[1:]:
        assert other_warnings == warnings
        for key, values in first.items():
            assert results[key] == pytest.approx(values, abs=tolerance * np.abs(values).max()), key


@pytest.mark.parametrize("theory", THEORIES)
def test_statics(cli, tmp_path, theory):
    """The built-in shell keeps its default mesh, which must not depend on the units either."""
    assert_the_same_in_all_units(cli, tmp_path, "solve", theory, mesh_size=None if theory == "shell" else 150)


@pytest.mark.parametrize("theory", BUCKLING_THEORIES)
def test_buckling(cli, tmp_path, theory):
    assert_the_same_in_all_units(cli, tmp_path, "buckle", theory, "--modes", 2, mesh_size=150)
