"""Spoilt DXF files, for the tests and for tools/fuzz_dxf.py."""

import functools
import io
import random

import ezdxf

import dxf_cases as cases
from warping_torsion.base.errors import InputError
from warping_torsion.base.units import Units
from warping_torsion.files.dxf.drawing import DxfDrawing
from warping_torsion.files.dxf.section import section_from_lines
from warping_torsion.files.json_data import section_data, to_json

NUMBERS = ["0", "-0", "1", "-1", "2", "3", "7", "16", "64", "255", "0.5", "1e-7", "1e-300", "360", "-720"]
NUMBERS += ["32767", "1e9", "1e12", "-1e15", "1e308", "nan", "inf", "1,5"]
WORDS = ["LINE", "ARC", "CIRCLE", "ELLIPSE", "SPLINE", "LWPOLYLINE", "POLYLINE", "VERTEX", "SEQEND", "INSERT"]
WORDS += ["BLOCK", "ENDBLK", "ENDSEC", "EOF", "rib", "half", "*Model_Space", "t=", "t=1e9", "t=.001"]
WORDS += ["\\U+D800", "\\U+12", "é", "", "9" * 400]
CODES = [
    0,
    2,
    8,
    10,
    11,
    12,
    20,
    21,
    30,
    38,
    40,
    41,
    42,
    43,
    44,
    45,
    50,
    51,
    60,
    66,
    67,
    70,
    71,
    74,
    210,
    230,
]


@functools.cache
def samples():
    """Sound drawings, each with the thickness that it needs."""
    ezdxf.options.write_fixed_meta_data_for_testing = True
    found = [(cases.text_of(cases.curves()), None)] * 2
    for version in ("R12", "R2018"):
        found += [(cases.text_of(make(version)), None) for make in (cases.wide_polyline, cases.nested_blocks)]
        found += [
            (cases.text_of(cases.tube_outline(version)), None),
            (cases.text_of(cases.channel(version)), 3),
        ]
    binary = io.BytesIO()
    cases.nested_blocks("R12").write(binary, fmt="bin")
    ezdxf.options.write_fixed_meta_data_for_testing = False
    return [*found, (binary.getvalue(), None)]


def spoilt(seed):
    """The bytes of a drawing with a few faults, mostly in its geometry, and the thickness to read it with."""
    chance = random.Random(seed)
    content, t = chance.choice(samples())
    if isinstance(content, str):
        lines = content.split("\n")[:-1]
        for _ in range(chance.choice([1, 1, 2, 3, 6])):
            _spoil_a_tag(lines, chance)
        content = "\n".join([*lines, ""]).encode()
    raw = bytearray(content)
    for _ in range(chance.randint(1, 4) if raw.startswith(b"AutoCAD") or chance.random() < 0.1 else 0):
        at = chance.randrange(len(raw) // 2, len(raw))
        raw[at : at + chance.choice([1, 1, 1, 40])] = chance.randbytes(chance.choice([0, 1, 1, 1]))
    return bytes(raw), t if chance.random() < 0.9 else chance.choice([None, 1.0])


def _spoil_a_tag(lines, chance):
    name = chance.choice(["ENTITIES"] * 6 + ["BLOCKS"] * 2 + ["HEADER", "TABLES"])
    start = lines.index(name) if name in lines else 1
    end = start + [*lines[start:], "ENDSEC"].index("ENDSEC")
    k = 2 * chance.randrange(start // 2, max(end // 2, start // 2 + 1))
    fault = chance.randrange(10)
    if fault < 3:
        lines[k + 1] = chance.choice(NUMBERS)
    elif fault < 6:
        real = [
            j for j in range(start + 1, end - 1, 2) if lines[j].strip()[:1] in "1245" and "." in lines[j + 1]
        ]
        number = chance.uniform(-1, 1) * 10 ** chance.uniform(-3, 3)
        lines[chance.choice(real or [k]) + 1] = chance.choice([str(number), chance.choice(NUMBERS)])
    elif fault == 6:
        lines[k + 1] = chance.choice(WORDS)
    elif fault == 7:
        lines[k:k] = str(chance.choice(CODES)), chance.choice(NUMBERS)
    elif fault == 8:
        del lines[k : k + chance.choice([2, 2, 6, 20])]
    else:
        lines[k:k] = lines[k : k + chance.choice([2, 6, 20, 40])]


def outcome(seed, folder):
    """Whether the file is read or refused. Anything else, a NaN included, raises."""
    content, t = spoilt(seed)
    path = folder / "spoilt.dxf"
    path.write_bytes(content)
    try:
        section = section_from_lines(DxfDrawing(path).lines(t), "solid" if seed % 25 == 0 else "center-line")
    except InputError as error:
        str(error).encode()
        return "refused"
    to_json(section_data(section, Units()))
    return "read"
