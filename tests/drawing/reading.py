"""Reading and measuring exported files, with programs that did not write them."""

import subprocess
from xml.etree import ElementTree

import ezdxf
import numpy as np
from PIL import Image

from warping_torsion.drawing.sheet import LAYERS

SVG = "{http://www.w3.org/2000/svg}"
AWKWARD = ["<b>&amp; </svg>", "=1+1", "\"quoted\" 'too'", "箱桁のねじり", "$x^2$ 100%%d \\U+00B0 (a\\"]
_DOTS_PER_INCH = 254


def material_size(image, dots_per_mm):
    """The width and height in mm of what has the material's color, with the outline that covers its edge."""
    color = np.array(list(bytes.fromhex(LAYERS["MATERIAL"].color[1:])), dtype=np.int16)
    found = (np.abs(np.asarray(image.convert("RGB"), dtype=np.int16) - color) <= 2).all(axis=2)
    spans = [np.ptp(np.flatnonzero(found.sum(axis=axis) > 3 * dots_per_mm)) + 2 for axis in (0, 1)]
    return np.array(spans) / dots_per_mm + LAYERS["OUTLINE"].weight


def material_in_pdf(path):
    """As poppler prints the first page."""
    command = ["pdftoppm", "-r", str(_DOTS_PER_INCH), "-singlefile", path, path.with_suffix("")]
    subprocess.run(command, check=True)
    with Image.open(path.with_suffix(".ppm")) as image:
        return material_size(image, _DOTS_PER_INCH / 25.4)


def material_in_png(path):
    with Image.open(path) as image:
        return material_size(image, image.info["dpi"][0] / 25.4)


def material_in_svg(path):
    root = ElementTree.parse(path).getroot()
    sizes = np.array([float(root.get(name).removesuffix("mm")) for name in ("width", "height")])
    per_unit = sizes / np.array(root.get("viewBox").split()[2:], dtype=float)
    outline = root.find(f"{SVG}g[@class='MATERIAL']/{SVG}path").get("d")
    points = np.array(outline.translate(str.maketrans("MLZ", "   ")).split(), dtype=float).reshape(-1, 2)
    return np.ptp(points, axis=0) * per_unit


def material_in_dxf(path):
    """As the layout's viewport prints it."""
    document = ezdxf.readfile(path)
    lines = document.modelspace().query("LWPOLYLINE[layer=='OUTLINE']")
    viewport = document.layout("Sheet").query("VIEWPORT")[-1].dxf
    points = np.vstack([line.get_points("xy") for line in lines if line.closed])
    return np.ptp(points, axis=0) * viewport.height / viewport.view_height


def text_in_pdf(path):
    found = subprocess.run(["pdftotext", "-raw", "-enc", "UTF-8", path, "-"], check=True, capture_output=True)
    assert not found.stderr
    return found.stdout.decode()


def text_in_svg(path):
    return "\n".join(each.text for each in ElementTree.parse(path).iter(f"{SVG}text"))


def text_in_dxf(path):
    """Decoded by the rules of the TEXT entity."""
    texts = (each.dxf.text for each in ezdxf.readfile(path).modelspace().query("TEXT"))
    return "\n".join(each.replace("^ ", "^").replace("%%%", "%").replace("\\U+005C", "\\") for each in texts)
