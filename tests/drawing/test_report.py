"""The report, its tables, and the two commands."""

import csv
import json
from html.parser import HTMLParser
from pathlib import Path

import ezdxf
import pytest

from drawing.cases import collisions
from drawing.reading import AWKWARD, text_in_pdf, text_in_svg
from warping_torsion.base.version import VERSION
from warping_torsion.drawing.sheet import Sheet
from warping_torsion.files.calculation import Calculation
from warping_torsion.files.model_file import ModelFile

EXAMPLES = Path(__file__).parents[2] / "examples"
SECTION = "[section]\nwalls = [{ points = [[75, 100], [0, 100], [0, -100], [75, -100]], t = 6 }]\n"
MEMBER = """
[material]
E = 210000
nu = 0.3
[member]
length = 3000
[[support]]
z = 0
type = "fork"
[[support]]
z = 3000
type = "fork"
"""
CONSTANTS = "[section]\nconstants = { area = 2000, Ixx = 1e7, Iyy = 1e6, J = 2e4, Cw = 1e10 }\n"


def load(case="default", fy=-1000):
    return f"[[load]]\nz = 1500\nfy = {fy}\ncase = {json.dumps(case)}\n"


class Page(HTMLParser):
    def __init__(self, path):
        super().__init__()
        self.tags, self.attributes, self.pieces = set(), set(), []
        self.feed(path.read_text(encoding="utf-8"))
        self.text = "".join(self.pieces)

    def handle_starttag(self, tag, attributes):
        self.tags.add(tag)
        self.attributes |= set(attributes)
        self.pieces += ["\n"] * (tag == "br")

    def handle_data(self, data):
        self.pieces.append(data)


@pytest.fixture
def model(tmp_path):
    def write(*parts):
        (tmp_path / "model.toml").write_text("".join(parts), encoding="utf-8")
        return tmp_path / "model.toml"

    return write


@pytest.mark.parametrize("path", sorted(EXAMPLES.glob("*.toml")), ids=lambda path: path.stem)
def test_every_example_is_drawn_and_reported_with_its_labels_apart(path):
    file = ModelFile.open(path)
    quick = {key: value for key, value in file.data.items() if key not in ("collapse", "study")}
    calculation = Calculation(ModelFile(quick, EXAMPLES), shell=False)
    report = calculation.report()
    figures = [block for chapter in report.chapters for block in chapter.blocks if isinstance(block, Sheet)]
    sheets = [calculation.sheet(name) for name in ("section", "member")[: 1 + calculation.has_member]]
    assert figures and not any(map(collisions, figures + sheets))
    assert not [each for each in report.warnings if "is missing" in each]


def test_the_report_has_what_a_checker_needs_and_needs_no_other_file(cli, tmp_path):
    path = EXAMPLES / "lipped-channel.toml"
    data = cli("report", path, "-o", tmp_path / "report.html", "--mesh-size", 60, "--json").json
    assert data["chapters"] == [
        "Theory and assumptions",
        "Section",
        "Member",
        "Results",
        "Beam against shell",
    ]
    page, twist = Page(tmp_path / "report.html"), cli("solve", path, "--json").json["twist"][-1]
    for words in (
        VERSION,
        "Verdict: ",
        "Warnings and repairs",
        "210000",
        "Warping constant Cw",
        f"{twist:.4g}",
    ):
        assert words in page.text
    assert "svg" in page.tags and not page.tags & {"script", "link", "img", "iframe", "object"}
    assert all(value.startswith("#") for name, value in page.attributes if name in ("href", "src"))


def test_labels_stay_text_in_the_report_and_in_csv(cli, model, tmp_path):
    names = [*AWKWARD, "two\nlines", "<script>alert(1)</script>"]
    path = model(f"name = {json.dumps('</title>' + names[-1])}\n", SECTION, MEMBER, *map(load, names))
    for name in ("report.html", "tables.csv"):
        assert cli("report", path, "-o", tmp_path / name, "--no-shell").code == 0
    page = Page(tmp_path / "report.html")
    assert all(name in page.text for name in names) and not page.tags & {"script", "b"}
    with open(tmp_path / "tables.csv", encoding="utf-8-sig", newline="") as file:
        rows = list(csv.reader(file))
    cells = {cell for row in rows for cell in row}
    assert {"'=1+1", *names} - cells == {"=1+1"}
    assert float(next(row for row in rows if row[:1] == ["Area"])[1]) == pytest.approx(350 * 6, rel=1e-14)


def test_combinations_get_chapters_and_the_worst_is_checked(model):
    combinations = [
        f'[[combination]]\nname = "{name}"\nfactors = {{ dead = {dead}, live = {live} }}\n'
        for name, dead, live in (("service", 1, 1), ("ultimate", 1.35, 1.5))
    ]
    file = ModelFile.open(model(SECTION, MEMBER, load("dead"), load("live", -2000), *combinations))
    report = Calculation(file, mesh_size=100).report()
    chapters = {each.title: each for each in report.chapters}
    assert {"Results, service", "Results, ultimate"} == {each for each in chapters if each.startswith("Res")}
    assert "ultimate" in chapters["Beam against shell"].blocks[0]
    assert "(ultimate)" in chapters["Elastic buckling"].findings[0]
    cases = chapters["Load cases and combinations"].blocks[0]
    moments = {row[0]: row[cases.headings.index("Mx")] for row in cases.rows}
    assert moments == pytest.approx(
        {"dead": -7.5e5, "live": -1.5e6, "service": -2.25e6, "ultimate": -3.2625e6}
    )


def test_a_theory_that_fails_the_comparison_is_warned_of(cli, model, tmp_path):
    path = model(SECTION, MEMBER, "[[load]]\nz = 1500\ntorque = 1e5\n")
    for command, name in (("draw", "sheet.svg"), ("report", "report.html")):
        data = cli(
            command, path, "-o", tmp_path / name, "--theory", "st-venant", "--mesh-size", 100, "--json"
        ).json
        assert any(each.startswith("These results are by st-venant, which") for each in data["warnings"])
    assert {"Differences from the shell model", "shell"} <= set(
        text_in_svg(tmp_path / "sheet.svg").split("\n")
    )


@pytest.mark.parametrize(
    ("section", "gmsh", "why"), [(CONSTANTS, None, "constants"), (SECTION, "nowhere", "not found")]
)
def test_without_a_shell_model_both_say_why_and_go_on(cli, model, tmp_path, monkeypatch, section, gmsh, why):
    if gmsh:
        monkeypatch.setenv("WARPING_TORSION_GMSH", str(tmp_path / gmsh))
    path = model(section, MEMBER, load())
    assert why in cli("report", path, "-o", tmp_path / "report.html").out
    assert cli("draw", path, "-o", tmp_path / "sheets.pdf").code == 0
    assert (
        why
        in " ".join(text_in_pdf(tmp_path / "sheets.pdf").split("\f")[1].split()).partition("no comparison")[2]
    )


def test_the_mesh_check_agrees_with_its_own_command(cli, examples, tmp_path):
    given = examples / "lipped-channel.toml", "--mesh-size", 150, "--json"
    data = cli("report", *given, "-o", tmp_path / "report.html", "--include", "convergence").json
    assert cli("converge", *given).json["summary"] in data["summary"]


def test_further_analyses_are_reported_or_said_to_be_missing(cli, model, tmp_path):
    path = model(SECTION, MEMBER, load(), "[stress]\nN = 2100\nallowable = 4\n")
    asked = [word for name in ("solid", "vibration", "second-order") for word in ("--include", name)]
    data = cli("report", path, "-o", tmp_path / "report.html", "--no-shell", *asked, "--json").json
    assert {"Solid check", "Vibration", "Second-order analysis"} <= set(data["chapters"])
    assert any("utilization 0.25" in each for each in data["summary"])
    assert any(each.startswith("Vibration is missing") and "density" in each for each in data["warnings"])


@pytest.mark.parametrize(
    ("name", "table", "command", "key"),
    [
        ("kotoguchi-curved-girder", "collapse", "collapse", "collapse_factor"),
        (None, "study", "study", "fewest"),
    ],
)
def test_what_a_file_asks_for_agrees_with_its_own_command(cli, model, tmp_path, name, table, command, key):
    cell = (
        "[section]\nwalls = [{ points = [[0, 0], [300, 0], [300, 200], [0, 200]], t = 3, closed = true }]\n"
    )
    path = (
        EXAMPLES / f"{name}.toml"
        if name
        else model(cell, MEMBER, load(), "at = [0, 200]\n[study]\nmost = 12\nlimit = 0.3\n")
    )
    summary = cli("report", path, "-o", tmp_path / "report.html", "--no-shell", "--json").json["summary"]
    expected = f"{cli(command, path, '--json').json[key]:.4g} "
    assert any(table in each.lower() and expected in each for each in summary)


def test_a_dxf_or_a_section_alone_is_enough(cli, model, tmp_path):
    drawing = ezdxf.new(units=ezdxf.units.MM)
    drawing.modelspace().add_lwpolyline([(75, 100), (0, 100), (0, -100), (75, -100)])
    drawing.saveas(tmp_path / "channel.dxf")
    for source in ([tmp_path / "channel.dxf", "--t", 6], [model(SECTION)]):
        assert cli("draw", *source, "-o", tmp_path / "sheet.svg").code == 0
        assert {"t = 6", "2100"} <= set(text_in_svg(tmp_path / "sheet.svg").split("\n"))
        assert "A = 2100 mm²" in cli("report", *source, "-o", tmp_path / "report.html").out
    before = (tmp_path / "channel.dxf").read_bytes()
    for source in ([tmp_path / "channel.dxf", "--t", 6], [model('[section]\nfile = "channel.dxf"\nt = 6\n')]):
        assert "is read from it" in cli("draw", *source, "-o", tmp_path / "channel.dxf").err
    assert (tmp_path / "channel.dxf").read_bytes() == before


def test_the_drawing_table_fills_the_title_block(cli, model, tmp_path):
    path = model(SECTION, '[drawing]\ndate = 2026-03-01\nrevision = 2\npaper = "a4"\nsection_scale = "1:5"\n')
    data = cli("draw", path, "-o", tmp_path / "sheet.svg", "--json").json
    assert (data["paper"], data["sheets"]) == ("A4", [{"sheet": "section", "scale": "1:5"}])
    assert "2026-03-01" in text_in_svg(tmp_path / "sheet.svg")


@pytest.mark.parametrize(
    ("parts", "words", "message"),
    [
        ([SECTION], ["draw", "--sheet", "member"], "no [member] table"),
        ([SECTION], ["report", "--include", "collapse"], "no [member] table"),
        ([SECTION, '[drawing]\nautor = "x"\n'], ["draw"], "'author'"),
        ([SECTION, MEMBER, load()], ["draw", "--sheet", "section", "--case", "x"], "for the member sheet"),
        ([SECTION, MEMBER, load()], ["report", "--case", "wind"], "Unknown load case"),
        ([SECTION, MEMBER, load()], ["report", "--mesh-size", "-1"], "greater than zero"),
        ([SECTION, MEMBER.partition("[[support]]")[0], load()], ["report"], "support"),
        ([SECTION, MEMBER, load(), "at = [0, 1e30]\n"], ["report", "--no-shell"], "far off the section"),
        (
            [
                SECTION,
                MEMBER,
                "[[segment]]\nz = [0, 1e-9]\n",
                SECTION.replace("[section]", "[segment.section]"),
            ],
            ["report"],
            "too short",
        ),
    ],
)
def test_bad_input_is_explained_and_the_old_file_stays(cli, model, tmp_path, parts, words, message):
    output = tmp_path / ("out.svg" if words[0] == "draw" else "out.html")
    output.write_text("before")
    run = cli(words[0], model(*parts), "-o", output, *words[1:])
    assert (run.code, output.read_text()) == (2, "before")
    assert message in run.err
