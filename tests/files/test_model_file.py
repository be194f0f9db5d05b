import codecs
import os
import subprocess
import sys
import tomllib

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from warping_torsion.base import limits
from warping_torsion.base.errors import InputError
from warping_torsion.base.writing import replacing, write_text
from warping_torsion.files.toml_writer import to_toml

MODEL = """format = 1
name = "Träger"
units = { length = "mm", force = "N" }

[material]
E = 210000
nu = 0.3

[section]  # Höhe 200
walls = [
  { points = [[75, 100], [0, 100], [0, -100]], t = 3 },
  { points = [[0, -100], [75, -100]], t = 2.5, closed = false },
]

[member]
length = 4000

[[support]]
z = 0
type = "fork"
[[support]]
z = 4000
fix = ["ux", "uy", "twist"]

[[load]]
z = 2000
fy = -1000
at = [0, 100]

[output]
z = [0, 1000, 2000]
points = [[75, 100]]
"""


@pytest.fixture
def run(cli, tmp_path):
    def on(content, command="solve", *more):
        path = tmp_path / "mein Träger 梁.toml"
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return cli(command, path, "--json", *more)

    return on


VARIANTS = {
    "byte-order mark": codecs.BOM_UTF8 + MODEL.encode(),
    "UTF-16": MODEL.encode("utf-16"),
    "UTF-16 with no mark": MODEL.encode("utf-16-be"),
    "Windows code page": MODEL.encode("cp1252"),
    "Japanese code page": MODEL.replace("Träger", "はり").replace("Höhe", "高さ 表").encode("cp932"),
    "CRLF": MODEL.replace("\n", "\r\n"),
    "CR": MODEL.replace("\n", "\r"),
    "capitals": MODEL.upper(),
    "small letters": MODEL.lower(),
    "numbers in quotes": MODEL.replace("210000", '" 2.1e5"').replace("[0, 100]", '["0", "100"]'),
    "word processor": MODEL.replace('"fork"', "“fork”").replace("-1000", "−1000").replace(" = ", "\u00a0= "),
    "bare decimal points": MODEL.replace("0.3", ".3").replace("4000", "4000."),
    "one load in single brackets": MODEL.replace("[[load]]", "[load]"),
}


@pytest.mark.parametrize("variant", VARIANTS)
def test_files_as_people_save_them_give_the_clean_result(run, variant):
    found, clean = run(VARIANTS[variant]).json, run(MODEL).json
    assert {**found, "warnings": []} == {**clean, "warnings": []}


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("nu = 0.3", "nu = 0,3", ["Line 7", "decimal point"]),
        ("nu = 0.3", 'nu = "0,3"', ["Line 7", "[material]", "comma"]),
        ("t = 2.5", "t = 2,5", ["Line 12", "decimal point"]),
        ("at = [0, 100]", "at = [0, 99,5]", ["Line 28", "decimal comma"]),
        ("E = 210000", "E = nan", ["Line 6", "finite"]),
        ("fy = -1000", "fy = -inf", ["Line 27", "finite"]),
        ("fy = -1000", "fy = 1e200", ["Line 27", "between"]),
        ("fy = -1000", "fy = true", ["Line 27", "must be a number"]),
        ("length = 4000", "length = 4 m", ["Line 16", "no unit"]),
        ("length = 4000", "lenght = 4000", ["Line 16", "'lenght'", "Did you mean 'length'"]),
        ("[[load]]", "[[loads]]", ["Line 25", "Did you mean 'load'"]),
        ("t = 2.5", "t = 0", ["Line 12", "[section walls 2]", "thickness", "(0, -100)"]),
        ("z = 2000", "z = 4001", ["Line 26", "[load 1]", "off the span"]),
        ('"twist"]', '"twsit"]', ["Line 23", "[support 2]", "Did you mean 'twist'"]),
        ('"mm"', '"km"', ["Line 3", "'km'"]),
        ("nu = 0.3", "nu = 0.3\nG = 70000", ["Line 7", "disagree"]),
        ("nu = 0.3", "nu = 0.3\ne = 1", ["same key"]),
        ("format = 1", "format = 2\nnovelty = 1", ["Line 1", "format 2", "Update"]),
        ("[member]\nlength = 4000", "", ["no [member]"]),
        ('"ux", "uy", "twist"', '"uy"', ["mechanism", "x-z plane"]),
        ("[0, -100], [75, -100]", "[20, -50], [75, -50]", ["(20, -50)"]),
    ],
)
def test_bad_input_names_the_cause_and_the_place(run, old, new, words):
    assert old in MODEL
    code, out, err = run(MODEL.replace(old, new))
    assert (code, out) == (2, "")
    assert [word for word in words if word not in err] == [], err


def test_missing_empty_and_oversized_files(cli, run, tmp_path):
    assert "Cannot read" in cli("solve", tmp_path / "none.toml").err
    assert "empty" in run("# nothing\n").err
    assert "larger than the limit" in run(b"#" * (limits.MODEL_FILE_BYTES + 1)).err
    assert "too deeply" in run("a = " + "[" * 100_000).err


def test_solve_has_the_documented_keys(run):
    data = run(MODEL).json
    assert data["units"] == {"length": "mm", "force": "N"}
    assert (data["theory"], data["z"], data["twist"][0]) == ("vlasov", [0, 1000, 2000], pytest.approx(0))
    assert {len(data["points"][0][key]) for key in ("ux", "uy", "sigma", "tau")} == {len(data["bimoment"])}
    assert [(each["z"], each["fy"]) for each in data["reactions"]] == [
        (0, pytest.approx(500)),
        (4000, pytest.approx(500)),
    ]


def test_a_point_off_the_walls_moves_but_has_no_stress(run):
    data = run(MODEL.replace("[[75, 100]]\n", "[[75, 100], [75, 0]]\n")).json
    on, off = data["points"]
    assert (off["uy"], off["sigma"]) == (pytest.approx(on["uy"]), [None] * 3)
    assert "(75, 0)" in data["warnings"][0]


def test_a_section_by_its_constants_gives_the_same_member(run):
    section = run(MODEL, "section").json
    keys = ("area", "Ixx", "Iyy", "Ixy", "J", "centroid", "shear_center")
    data = tomllib.loads(MODEL)
    data["section"] = {
        "constants": {key: section[key] for key in keys} | {"Cw": section["Cw"] + section["Cw_secondary"]}
    }
    found, expected = run(to_toml(data)).json, run(MODEL).json
    assert found["twist"] == pytest.approx(expected["twist"])
    assert found["points"][0]["ux"] == pytest.approx(expected["points"][0]["ux"])


def test_the_stress_command_takes_a_table_and_options(run):
    data = run(MODEL + "[stress]\nN = 1\nallowable = 40\n", "stress", "--N=10125").json
    assert (data["governing"]["sigma"], data["utilization"]) == pytest.approx((10, 0.25))


_values = st.recursive(
    st.text() | st.booleans() | st.floats(allow_nan=False, allow_infinity=False),
    lambda inner: st.lists(inner, max_size=3) | st.dictionaries(st.text(), inner, max_size=3),
    max_leaves=8,
)


@settings(derandomize=True, deadline=None, database=None, max_examples=60)
@given(st.dictionaries(st.text(), _values, max_size=4))
def test_written_toml_reads_back_the_same(data):
    assert tomllib.loads(to_toml(data)) == data


def test_an_interrupted_write_leaves_the_old_file(tmp_path):
    path = tmp_path / "kept.txt"
    write_text(path, "old")
    with pytest.raises(KeyboardInterrupt), replacing(path) as scratch:
        scratch.write_text("half")
        raise KeyboardInterrupt
    assert [(each.name, each.read_text()) for each in tmp_path.iterdir()] == [("kept.txt", "old")]
    with pytest.raises(InputError, match="Cannot write"):
        write_text(tmp_path / "no folder" / "file.txt", "text")


def test_a_console_without_unicode_gets_readable_units(examples):
    command = [sys.executable, "-m", "warping_torsion", "section", examples / "lipped-channel.toml"]
    environment = {**os.environ, "PYTHONIOENCODING": "ascii", "PYTHONPATH": str(examples.parent / "solvers")}
    text = subprocess.run(command, env=environment, check=True, capture_output=True, text=True).stdout
    assert "mm^6" in text
    assert "?" not in text


def test_spoiled_files_are_solved_or_refused():
    from tools.fuzz_model_files import outcomes

    found = dict(outcomes(range(60)))
    assert set(found.values()) == {"solved", "refused"}, found


@pytest.mark.parametrize(
    ("section", "words"),
    [
        ('shape = "I"\ndepth = 10\nwidth = 1e7\ntw = 0.34\ntf = 0.56', "too thin for the section's size"),
        ("walls = [{ points = [[0.1, 0], [0, 0], [0, 0.2]], t = 8 }]", "Check the units of the thickness"),
        ("walls = [{ points = [[2.625e8, 252.5], [302.5, 2.525e8]], t = 2.5 }]", "no bending stiffness"),
    ],
)
def test_walls_out_of_all_proportion_are_refused(cli, tmp_path, section, words):
    path = tmp_path / "section.toml"
    path.write_text(f"[section]\n{section}\n")
    run = cli("section", path)
    assert run.code == 2 and words in run.err
