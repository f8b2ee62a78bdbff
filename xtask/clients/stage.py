"""Where a client runs: a folder of its own, and a PATH that holds one `dot`."""

import os
import shutil
import subprocess
from dataclasses import dataclass
from pathlib import Path
from xml.etree import ElementTree

FIXTURES = Path(__file__).parent / "fixtures"


class CheckError(Exception):
    """A client did not get what it needs."""


def expect(condition: object, fault: str) -> None:
    if not condition:
        raise CheckError(fault)


def installed(name: str) -> str:
    """The whole path of a program, which the stage's PATH does not hold."""
    path = shutil.which(name)
    if path is None:
        raise CheckError(f"{name} is not installed")
    return path


@dataclass(frozen=True)
class Stage:
    folder: Path
    dot: Path
    sources: Path

    def run(self, *command: str | Path, **environment: str) -> str:
        """Gives the output of a command, which must succeed and print no warning."""
        done = subprocess.run(
            command,
            cwd=self.folder,
            env={**os.environ, "PATH": str(self.dot.parent), **environment},
            capture_output=True,
            text=True,
            check=False,
        )
        said = (done.stderr or done.stdout)[-2000:]
        expect(done.returncode == 0 and not done.stderr, f"{command[0]}: {done.returncode}\n{said}")
        return done.stdout


def svg_text(path: Path) -> str:
    """The words of an SVG file, which must be well-formed."""
    texts = ElementTree.parse(path).iterfind(".//{*}text")
    return "\n".join("".join(text.itertext()) for text in texts)
