"""Python's graphviz, pydot, networkx and diagrams."""

import json
import sys

from PIL import Image
from stage import FIXTURES, Stage, expect, installed, svg_text


def check(stage: Stage) -> str:
    found = json.loads(stage.run(sys.executable, FIXTURES / "libraries.py"))
    expect(found["version"] >= [2, 41], f"graphviz.version() gives {found['version']}")

    words = stage.run(installed("pdftotext"), "round-table.gv.pdf", "-")
    for text in [words, svg_text(stage.folder / "round-table.svg")]:
        expect("Sir Bedevere & <Co>" in text and "Größe" in text, f"words are missing: {text}")
    links = stage.run(installed("pdfinfo"), "-url", "round-table.gv.pdf")
    expect("https://example.org/arthur" in links, "the PDF lacks its link")
    stage.run(installed("pdftoppm"), "-png", "-r", "96", "-singlefile", "round-table.gv.pdf", "pdf")

    expect(Image.open(stage.folder / "pydot.png").width > 50, "pydot's picture is empty")
    places = found["places"]
    expect(len(places) == 7, f"networkx places {len(places)} nodes")
    for source, target in found["edges"]:
        expect(places[source][1] > places[target][1], f"{source} is not above {target}")

    pixels = Image.open(stage.folder / "web_service.png").convert("HSV").getchannel("S")
    expect(sum(pixels.histogram()[128:]) > 20_000, "the icons of diagrams are missing")
    return "PDF, SVG, PNG, positions and icons are in order"
