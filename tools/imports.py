"""imports.py ROOT...: fails if files of a crate import each other in a circle.

A ROOT is the folder of a crate's lib.rs or main.rs. A file that only heads a module (mod.rs) is
passed over, since it and its parts naturally name each other.
"""

import re
import sys
from collections.abc import Iterator
from graphlib import CycleError, TopologicalSorter
from pathlib import Path

Module = tuple[str, ...]
PATH = re.compile(r"\b((?:crate|super|self)(?:::\w+)*)(?:::\{([^;]*)\};)?")


def named(module: Module, source: str) -> Iterator[Module]:
    """The paths that a file names, from the crate's root."""
    code = re.sub(r"//.*", "", source).split("\nmod tests {")[0]
    for start, group in PATH.findall(code):
        for item in re.findall(r"\w+(?:::\w+)*", group) or [""]:
            path = module
            for part in filter(None, f"{start}::{item}".split("::")):
                steps: dict[str, Module] = {"crate": (), "super": path[:-1], "self": path}
                path = steps.get(part, (*path, part))
            yield path


def circle(root: Path) -> list[str]:
    files = {
        path.relative_to(root).with_suffix("").parts: path.read_text(encoding="utf-8")
        for path in root.rglob("*.rs")
        if path.stem not in ("mod", "lib", "main") and "bin" not in path.relative_to(root).parts
    }
    if not files:
        sys.exit(f"error: there is no source in {root}")
    graph = {
        module: {path[:end] for path in named(module, source) for end in range(len(path) + 1)}
        & (files.keys() - {module})
        for module, source in files.items()
    }
    try:
        TopologicalSorter(graph).prepare()
    except CycleError as error:
        return ["/".join(module) for module in error.args[1]]
    return []


if __name__ == "__main__":
    found = {root: circle(Path(root)) for root in sys.argv[1:]}
    faults = [f"{root}: {' -> '.join(files)}" for root, files in found.items() if files]
    sys.exit("\n".join(faults) or None)
