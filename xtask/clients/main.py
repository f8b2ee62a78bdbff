"""Runs dot's clients. `cargo xtask check-clients` installs them and calls this."""

import argparse
import shutil
import sys
from collections.abc import Callable
from pathlib import Path

import with_doxygen
import with_plantuml
import with_pprof
import with_python
import with_sphinx
from stage import CheckError, Stage

CLIENTS: dict[str, Callable[[Stage], str]] = {
    "python": with_python.check,
    "sphinx": with_sphinx.check,
    "doxygen": with_doxygen.check,
    "pprof": with_pprof.check,
    "plantuml": with_plantuml.check,
}


def fresh(folder: Path) -> Path:
    shutil.rmtree(folder, ignore_errors=True)
    folder.mkdir(parents=True)
    return folder


def main() -> int:
    parser = argparse.ArgumentParser()
    for flag in ["--out", "--program", "--sources"]:
        parser.add_argument(flag, type=Path, required=True)
    parser.add_argument("--graphviz", type=Path)
    parser.add_argument("clients", nargs="*")
    arguments = parser.parse_args()
    if unknown := set(arguments.clients) - set(CLIENTS):
        parser.error(f"no such client: {', '.join(unknown)}; there are {', '.join(CLIENTS)}")

    programs = {"dag-layout": arguments.program, "graphviz": arguments.graphviz}
    has_failed = False
    for client in arguments.clients or CLIENTS:
        for name, program in programs.items():
            if program is None:
                continue
            dot = fresh(arguments.out / name / "bin") / "dot"
            dot.symlink_to(program)
            stage = Stage(fresh(arguments.out / name / client), dot, arguments.sources.resolve())
            try:
                print(f"{client} with {name}: {CLIENTS[client](stage)}", flush=True)
            except CheckError as error:
                print(f"{client} with {name} FAILED: {error}", flush=True)
                has_failed |= name == "dag-layout"
    print(f"The results are in {arguments.out}.")
    return has_failed


if __name__ == "__main__":
    sys.exit(main())
