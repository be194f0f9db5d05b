"""The stored model files, and the results kept beside them.

Each line `# $ COMMAND OPTIONS` of a file is run on it. As a script, this adds the results of such lines that
have none yet; it never changes one that is stored.
"""

import contextlib
import io
import json
import re
from collections import defaultdict
from pathlib import Path

from warping_torsion.base.writing import write_text
from warping_torsion.cli.main import main

MODELS = sorted(Path(__file__).parent.glob("stored/format-*/*.toml"))
#: What tells of the method and not of the structure, or may change places among equals.
_NOT_KEPT = {
    *("dofs", "residual", "iterations", "mesh", "modes", "curve", "collapse_step", "last_converged_factor"),
    *(
        "yielded_zones",
        "repairs",
        "at",
        "z",
        "load_z",
        "sigma_parts",
        "panels",
        "walls",
        "sides",
        "from",
        "to",
    ),
    *("max_loaded", "min_loaded"),
}
_ROUND_OFF = 1e-10


def commands(model):
    """The commands that a file's comments name."""
    return re.findall(r"^# \$ (.*)", model.read_text(encoding="utf-8"), re.M)


def stored(model):
    """For each command, its stored results."""
    path = model.with_suffix(".json")
    return json.loads(path.read_text(encoding="utf-8")) if path.exists() else {}


def results(model, command):
    """The numbers of a command's JSON, in one list for each name, such as `reactions.fy`."""
    name, *options = command.split()
    with contextlib.redirect_stdout(io.StringIO()) as printed:
        assert main([name, str(model), "--json", *options]) == 0, f"{model.name}: {command}"
    found = defaultdict(list)
    for path, number in _numbers(json.loads(printed.getvalue()), ()):
        found[".".join(path)].append(number)
    return found


def _numbers(value, path):
    if isinstance(value, dict):
        for key in value.keys() - _NOT_KEPT:
            yield from _numbers(value[key], (*path, key))
    elif isinstance(value, list):
        for each in value:
            yield from _numbers(each, path)
    elif isinstance(value, int | float):
        yield path, float(f"{value:.9g}")


def _store_new_results(model):
    kept = stored(model)
    for command in set(commands(model)) - set(kept):
        found = results(model, command).items()
        kept[command] = {name: values for name, values in found if max(map(abs, values)) > _ROUND_OFF}
    text = json.dumps(kept, indent=1, sort_keys=True)
    write_text(model.with_suffix(".json"), re.sub(r"\n {3}|\n {2}(?=\])", " ", text) + "\n")


if __name__ == "__main__":
    for each in MODELS:
        _store_new_results(each)
