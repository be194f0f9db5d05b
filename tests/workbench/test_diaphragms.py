"""Diaphragms and their study in the workbench."""

import pytest
from building import reopened, sketch_of

import WarpingTorsionWorkbench as wt
from warping_torsion.base.errors import InputError
from warping_torsion.distortion.study import study_diaphragms
from warping_torsion.files.model_file import ModelFile
from warping_torsion.model.diaphragms import Diaphragm
from WarpingTorsionWorkbench.framework.diaphragms import diaphragm_listings
from WarpingTorsionWorkbench.objects.diaphragm_study import place_diaphragms

TRAPEZOID = [(-2000, 0), (2000, 0), (3000, 3400), (-3000, 3400), (-2000, 0)]


def girder(document, *piers):
    member = wt.make_member(wt.make_section(sketch_of(document, TRAPEZOID), 14), 40000)
    for z in (0, *piers, 40000):
        wt.make_support(member, Z=z)
    wt.make_line_load(member, Fy=-80, Point=(3000, 3400))
    document.recompute()
    return member


def test_single_diaphragms_and_rows(document, tmp_path):
    member = girder(document)
    wt.make_diaphragm(member)
    wt.make_diaphragm(member, Count=3, End=20000, Thickness=8)
    wt.make_diaphragm(member, Z=30000, Kind="K frame", BraceArea=1500)
    expected = (
        Diaphragm(20000),
        *(Diaphragm(z, 8) for z in (5000, 10000, 15000)),
        Diaphragm(30000, frame="K", brace_area=1500),
    )
    assert wt.value(member).diaphragms == expected
    wt.export_model(member, tmp_path / "girder.toml")
    assert wt.value(wt.open_model(tmp_path / "girder.toml")).diaphragms == expected
    name = member.Name
    assert wt.value(reopened(document, tmp_path).getObject(name)).diaphragms == expected


@pytest.mark.parametrize(
    ("given", "words"),
    [
        ({"Z": 50000}, "Odd at z = 50000 mm is off the span"),
        ({"Z": 10000}, "Two diaphragms stand at the same place"),
        ({"Count": 0}, "count of Odd"),
        ({"Count": 10**9}, "count of Odd"),
        ({"Start": 3000, "End": 1000}, "Odd must run from a lower z"),
        ({"Z": 100, "Thickness": -1}, "Odd: The thickness"),
    ],
)
def test_a_wrong_diaphragm_is_named(document, given, words):
    member = girder(document)
    wt.make_diaphragm(member, Count=3)
    wt.make_diaphragm(member, Label="Odd", **given)
    with pytest.raises(InputError, match=words):
        wt.value(member)


def test_a_file_in_other_units_gives_the_same_study(document, examples, tmp_path):
    path = tmp_path / "girder.toml"
    table = '[study]\nstress = 150\nmost = 4\nkinds = [{ t = 1 }, { frame = "X", brace_area = 30 }]\n'
    path.write_text((examples / "okumura-box-girder.toml").read_text() + table)
    file, member = ModelFile.open(path), wt.open_model(path, document)
    found = wt.run(document.getObject("DiaphragmStudy"))
    expected = study_diaphragms(file.model(), file.get("study"))
    assert found.allowed == pytest.approx(150 * 0.0980665)
    for ours, theirs in zip(found.curves, expected.curves, strict=True):
        assert ours.peaks[-1].stress == pytest.approx(theirs.peaks[-1].stress * 0.0980665, rel=1e-3)
    assert len(wt.value(member).diaphragms) == 6


def test_placing_replaces_the_diaphragms_between_supports(document):
    member = girder(document, 24000)
    wt.make_diaphragm(member, Z=0, Thickness=20)
    wt.make_diaphragm(member, Count=4, Thickness=5)  # its third stands on the pier
    study = wt.make_diaphragm_study(member, Thickness=12)
    found = wt.run(study)
    rows = place_diaphragms(study)
    document.recompute()
    assert sum(each.Count for each in rows if each.Row) == study.Fewest > 0
    placed, expected = (
        [v for each in sorted(model.diaphragms, key=lambda each: each.z) for v in (each.z, each.t)]
        for model in (wt.value(member), found.placed())
    )
    assert placed == pytest.approx(expected)
    assert study.Status == "Current"


def test_a_limit_that_cannot_be_met_places_nothing(document):
    member = girder(document)
    own, study = wt.make_diaphragm(member), wt.make_diaphragm_study(member, Limit=0.1, Most=2)
    wt.run(study)
    assert study.Fewest == -1
    assert "MPa" in study.Warnings[0]
    with pytest.raises(InputError, match="No number of diaphragms"):
        place_diaphragms(study)
    assert own in member.Parts


def test_the_forces_are_listed(document):
    member = girder(document)
    wt.make_diaphragm(member, Thickness=10)
    wt.make_diaphragm(member, Z=10000, Kind="X frame")
    result = wt.run(wt.make_analysis(member, "distortion"))
    largest, braces = diaphragm_listings(result)
    assert float(largest.rows[0][2]) == pytest.approx(result.diaphragm_forces[0].shear_stress, rel=1e-3)
    assert [float(row[0]) for row in braces.rows] == [10000, 10000]


def test_a_row_is_drawn_as_it_is_edited(gui, document):
    member = girder(document)
    diaphragm = gui.run("Diaphragm", member)
    gui.enter(Kind="X frame", Row=True, Count=4)
    gui.ok()
    assert [each.z for each in wt.value(member).diaphragms] == [8000, 16000, 24000, 32000]
    reach = diaphragm.ViewObject.Proxy.scene.outermost[0][:, 2]
    assert (reach.min(), reach.max()) == (8000, 32000)
    gui.run("Diaphragm", member)
    gui.ok()
    assert wt.value(member).diaphragms[-1] == Diaphragm(4000)


def test_the_study_plots_and_places(gui, document):
    from WarpingTorsionWorkbench.gui.plots import plot_window

    member = girder(document)
    study = gui.run("DiaphragmStudy", member)
    gui.wait()
    gui.wait(lambda: plot_window().figure)
    assert f"fewest: {study.Fewest}" in [each.get_label() for each in plot_window().figure.axes[0].lines]
    gui.press("Place the diaphragms")
    gui.ok()
    assert len(wt.value(member).diaphragms) == study.Fewest > 0
    document.undo()
    assert not wt.value(member).diaphragms
