"""Doxygen, with call, caller, include and collaboration graphs of a C project."""

import os
import re
import time

from maps import check_page
from stage import Stage, expect, installed, svg_text

SETTINGS = """
QUIET = YES
WARN_IF_UNDOCUMENTED = NO
WARN_IF_DOC_ERROR = NO
OPTIMIZE_OUTPUT_FOR_C = YES
EXTRACT_ALL = YES
EXTRACT_STATIC = YES
FILE_PATTERNS = *.c *.h
GENERATE_LATEX = NO
HAVE_DOT = YES
CALL_GRAPH = YES
CALLER_GRAPH = YES
DOT_CLEANUP = NO
"""


def check(stage: Stage) -> str:
    png_times, svg_times = document(stage, "png"), document(stage, "svg")
    # In the graph of a folder, a link may be bare text, which has no outline to hold it against.
    pages = [it for it in stage.folder.glob("png/html/*.html") if not it.name.startswith("dir_")]
    areas = sum(map(check_page, pages))
    graphs = list(stage.folder.glob("svg/html/*.dot"))
    expect(areas > len(graphs) > 0, f"{len(graphs)} graphs have only {areas} map areas")

    for graph in graphs:
        picture = graph.with_suffix(".svg")
        expect(svg_text(picture), f"{picture} has no text")
        expect('href="$' not in picture.read_text(), f"{picture} has a link that was not patched")
    # Doxygen falls back on this frame where it cannot read a picture's size.
    for page in stage.folder.glob("svg/html/*.html"):
        expect(not re.search('width="800" height="800"', page.read_text()), f"{page}: no size")
    return (
        f"{len(graphs)} graphs, no warnings, {areas} map areas lie on their nodes\n"
        f"  PNG with maps: {png_times}\n  SVG: {svg_times}"
    )


def document(stage: Stage, kind: str) -> str:
    """Runs Doxygen, and says how long that took."""
    settings = stage.folder / f"{kind}.doxyfile"
    own = f'INPUT = "{stage.sources}"\nOUTPUT_DIRECTORY = {kind}\nDOT_IMAGE_FORMAT = {kind}\n'
    settings.write_text(SETTINGS + own)
    wall, whole = timed(stage, settings.name)
    # A second run finds its pictures up to date, and calls no dot.
    _, alone = timed(stage, settings.name)
    return f"{wall:.1f} s, and {whole:.1f} s of CPU, of which {whole - alone:.1f} s are dot's"


def timed(stage: Stage, settings: str) -> tuple[float, float]:
    started, before = time.monotonic(), os.times()
    stage.run(installed("doxygen"), settings)
    after = os.times()
    user = after.children_user - before.children_user
    return time.monotonic() - started, user + after.children_system - before.children_system
