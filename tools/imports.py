"""imports.py ROOT...: fails if files import each other in a circle, or from a higher layer.

A ROOT is the folder of a crate's lib.rs or main.rs. A name that a file only re-exports counts for
the file that defines it. The library's layers are the rows of the table in docs/architecture.md.
"""

import re
import sys
from collections.abc import Iterator
from graphlib import CycleError, TopologicalSorter
from pathlib import Path

Module = tuple[str, ...]
REPOSITORY = Path(__file__).resolve().parent.parent
USE = re.compile(r"(\bpub )?\buse ([^;]+);")


def leaves(tree: str) -> Iterator[tuple[str, Module]]:
    """The name and the path of each item in a `use`."""
    outer: list[Module] = [()]
    for words, mark in re.findall(r"([^{},]*)([{},]|$)", tree):
        text, _, alias = words.strip().partition(" as ")
        path = (*outer[-1], *filter(None, text.split("::")))
        if mark == "{":
            outer.append(path)
        elif text:
            path = path[:-1] if path[-1] == "self" else path
            yield alias or path[-1], path
        if mark == "}":
            outer.pop()


def plain(source: str) -> str:
    """The code, without comments, tests, visibilities' paths, and an inner module's `super`."""
    code = re.sub(r"//.*|(?<=pub)\([^)]*\)", "", source).split("\nmod tests {")[0]
    inner = r"(?ms)^(?:pub )?mod \w+ \{.*?^\}"
    return re.sub(inner, lambda block: re.sub(r"use super::[^;]*;|super::", "", block[0]), code)


class Crate:
    def __init__(self, root: Path) -> None:
        self.code: dict[Module, str] = {}
        for file in root.rglob("*.rs"):
            parts = file.relative_to(root).with_suffix("").parts
            if not {"bin", "tests"} & set(parts):
                module = parts[:-1] if parts[-1] in ("mod", "lib", "main") else parts
                self.code[module] = plain(file.read_text(encoding="utf-8"))
        if not self.code:
            sys.exit(f"error: there is no source in {root}")
        self.imported = {
            module: {name: path for _, tree in USE.findall(code) for name, path in leaves(tree)}
            for module, code in self.code.items()
        }

    def home(self, module: Module, path: Module) -> Module | None:
        """The file that defines what `path` names in `module`, unless that is outside the crate."""
        for at, part in enumerate(path):
            steps: dict[str, Module] = {"crate": (), "super": module[:-1], "self": module}
            source = self.imported[module].get(part)
            if steps.get(part, (*module, part)) in self.code:
                module = steps.get(part, (*module, part))
            elif source and source[0] != part:
                return self.home(module, source + path[at + 1 :])
            else:
                is_borrowed = f"mod {part};" in self.code[module]
                return module if at > 0 and not is_borrowed else None
        return module

    def uses(self, module: Module) -> set[Module]:
        """The files that a file needs for its own code."""
        code = self.code[module]
        rest = re.sub(r"\bmod \w+;", "", USE.sub("", code))
        words = set(re.findall(r"\w+", rest))
        paths = [tuple(path.split("::")) for path in re.findall(r"(?<![\w:])\w+(?:::\w+)+", rest)]
        for public, tree in USE.findall(code):
            paths += [path for name, path in leaves(tree) if not public or name in words]
        homes = {self.home(module, path) for path in paths}
        return {home for home in homes if home is not None and home != module}


def layers() -> dict[str, int]:
    """The row of each top module, from the highest."""
    page = (REPOSITORY / "docs/architecture.md").read_text(encoding="utf-8")
    table = page.split("## Layers")[1].split("\n## ")[0]
    rows = re.findall(r"^\| (`[^|]*)\|", table, re.MULTILINE)
    return {name: at for at, row in enumerate(rows) for name in re.findall(r"`(\w+)", row)}


def faults(root: Path) -> Iterator[str]:
    crate = Crate(root)
    graph = {module: crate.uses(module) for module in crate.code}
    try:
        TopologicalSorter(graph).prepare()
    except CycleError as error:
        yield "a circle: " + " <- ".join("/".join(module) or "the root" for module in error.args[1])
    if root.resolve() != REPOSITORY / "src":
        return
    rows = layers()
    top = {module: module[0] if module else "lib" for module in graph}
    if missing := set(top.values()) - rows.keys():
        yield f"no layer is stated for {', '.join(sorted(missing))}"
        return
    for module, used in graph.items():
        for other in used:
            if rows[top[other]] < rows[top[module]]:
                yield f"{'/'.join(module)} imports {'/'.join(other)}, of a higher layer"


if __name__ == "__main__":
    sys.exit("\n".join(f"{at}: {it}" for at in sys.argv[1:] for it in faults(Path(at))) or None)
