from dataclasses import replace

import pytest

from core_cases import STEEL
from validation.sections import box, i_section
from warping_torsion.base.errors import InputError
from warping_torsion.comparison.compare import compare
from warping_torsion.model.diaphragms import Diaphragm
from warping_torsion.model.loads import Load
from warping_torsion.model.material import Material
from warping_torsion.model.model import Model
from warping_torsion.model.supports import CLAMPED, FORK, Support


def on_forks(section, length, *loads, **more):
    return Model(section, STEEL, length, [Support(0, FORK), Support(length, FORK)], loads, **more)


def test_beam_theory_holds_for_a_long_i_beam():
    model = on_forks(i_section(200, 400, 14, 9), 12000, Load((0, 12000), fy=-5, torque=100, at=(0, 200)))
    verdict = compare(model).verdict
    assert verdict.simplest == "vlasov"
    assert verdict.theories["st-venant"].causes == ("warping restraint",)
    assert "singular peaks" in verdict.text


def test_a_point_load_is_a_local_effect():
    verdict = compare(on_forks(i_section(200, 400, 14, 9), 10000, Load(4000, fy=-2e4, at=(0, 200)))).verdict
    local = verdict.causes["local load effects"]
    assert verdict.theories["vlasov"].holds
    assert local.percent > verdict.tolerance
    assert local.z == pytest.approx(4000, abs=400)
    assert "Local load effects" in verdict.text


def test_a_box_without_diaphragms_distorts_and_diaphragms_help():
    model = on_forks(box(4000, 3000, 14), 40000, Load((0, 40000), fy=-50, at=(2000, 1500)))
    verdict = compare(model).verdict
    assert verdict.simplest == "distortion"
    assert verdict.theories["benscoter"].causes == ("distortion",)
    assert "A diaphragm near z = 20000 mm" in verdict.text
    braced = compare(
        replace(model, diaphragms=[Diaphragm(z) for z in (1e4, 2e4, 3e4)]), ["benscoter"]
    ).verdict
    assert braced.causes["distortion"].percent < verdict.causes["distortion"].percent / 4


def test_a_short_wide_box_has_shear_lag():
    loads = [Load((0, 8000), fy=-100, at=(x, 400)) for x in (-2000, 2000)]
    verdict = compare(on_forks(box(4000, 800, 14), 8000, *loads)).verdict
    assert verdict.simplest == "distortion"
    assert verdict.theories["benscoter"].causes == ("shear lag",)


def test_benscoter_holds_for_a_restrained_box_that_keeps_its_shape():
    diaphragms = [Diaphragm(z) for z in range(150, 1801, 150)]
    model = Model(box(450, 300, 6), STEEL, 1800, [Support(0, CLAMPED)], [Load(1800, torque=1e7)], diaphragms)
    comparison = compare(model)
    verdict = comparison.verdict
    assert verdict.simplest == "benscoter"
    assert verdict.theories["vlasov"].causes == ("shear deformation",)
    assert verdict.theories["vlasov"].fails_in[-1][1] < 450
    at_clamp = {name: each["sigma"].at_peaks for name, each in comparison.differences.items()}
    assert at_clamp["vlasov"] > 3 * at_clamp["benscoter"]
    assert ("Check those places apart" in verdict.text) == (at_clamp["benscoter"] > verdict.tolerance)


def test_the_verdict_does_not_depend_on_units_or_on_the_size_of_the_load():
    def percents(length, force):
        section = box(600 * length, 300 * length, 6 * length)
        load = Load(2000 * length, fy=force, at=(300 * length, 150 * length))
        model = replace(on_forks(section, 6000 * length, load), material=Material(2.1e5 / length**2))
        found = compare(model, ["vlasov"])
        return [
            each.percent for each in (*found.differences["vlasov"].values(), *found.verdict.causes.values())
        ]

    assert percents(1e-3, -5.0) == pytest.approx(percents(1.0, 1e4), abs=0.3)


def test_a_theory_that_cannot_take_the_model_is_listed():
    model = on_forks(i_section(200, 400, 14, 9), 3000, Load(1500, bimoment=1e8))
    found = compare(model, mesh_size=300)
    assert "st-venant" not in found.results
    assert any("st-venant is not compared" in each for each in found.warnings)
    with pytest.raises(InputError, match="no loads"):
        compare(replace(model, loads=()))


def test_the_command_gives_each_theory_at_the_same_places(cli, examples):
    data = cli("compare", examples / "lipped-channel.toml", "--json").json
    beam, shell = data["results"]["vlasov"], data["results"]["shell"]
    assert (beam["z"], beam["points"][0]["at"]) == (shell["z"], shell["points"][0]["at"])
    assert data["differences"]["vlasov"]["twist"]["peak_percent"] == pytest.approx(
        100 * (beam["twist"][-1] / shell["twist"][-1] - 1)
    )
