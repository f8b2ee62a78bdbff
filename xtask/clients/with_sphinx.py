"""Sphinx's extensions graphviz and inheritance_diagram."""

import shutil
import sys

from maps import check_page
from stage import FIXTURES, Stage, expect, svg_text

SETTINGS = """
extensions = ["sphinx.ext.graphviz", "sphinx.ext.inheritance_diagram"]
project = "Pictures"
"""


def check(stage: Stage) -> str:
    source = stage.folder / "source"
    source.mkdir()
    shutil.copy(FIXTURES / "index.rst", source)
    (source / "conf.py").write_text(SETTINGS)
    build = [sys.executable, "-m", "sphinx", "--quiet", "--fail-on-warning", "source"]

    stage.run(*build, "png")
    areas = check_page(stage.folder / "png/index.html")
    expect(areas >= 6, f"only {areas} areas can be clicked")

    stage.run(*build, "svg", "--define", "graphviz_output_format=svg")
    pictures = list(stage.folder.glob("svg/_images/*.svg"))
    expect(any("HelpFormatter" in svg_text(path) for path in pictures), "no inheritance diagram")
    link = 'href="../index.html#argparse.ArgumentParser"'
    expect(any(link in path.read_text() for path in pictures), "the SVG's classes have no links")

    stage.run(*build, "latex", "--builder", "latex")
    expect(len(list(stage.folder.glob("latex/*.pdf"))) == 3, "LaTeX lacks a picture")
    return f"no warnings as PNG, SVG and PDF; {areas} map areas lie on their nodes"
