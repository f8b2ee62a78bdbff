"""PlantUML, which takes its geometry from dot's SVG. PLANTUML_JAR names another version."""

import os
import shutil

from stage import FIXTURES, Stage, expect, installed, svg_text

DIAGRAMS = {
    "classes": ["Shape", "Canvas", "draws on", "geometry", "0..*"],
    "states": ["Idle", "Parsing", "timeout", "Busy"],
    "components": ["Gateway", "Orders", "HTTPS", "Backend"],
}


def check(stage: Stage) -> str:
    jar = os.environ.get("PLANTUML_JAR", "/usr/share/plantuml/plantuml.jar")
    expect(os.path.isfile(jar), f"there is no {jar}; set PLANTUML_JAR")
    plantuml = [installed("java"), "-Djava.awt.headless=true", "-jar", jar]
    files = [shutil.copy(FIXTURES / f"{name}.puml", stage.folder) for name in DIAGRAMS]
    said = stage.run(*plantuml, "-testdot", GRAPHVIZ_DOT=str(stage.dot))
    expect("Installation seems OK" in said, said)
    for kind in ["-tsvg", "-tpng"]:
        stage.run(*plantuml, kind, *files, GRAPHVIZ_DOT=str(stage.dot))
    for name, words in DIAGRAMS.items():
        text = svg_text(stage.folder / f"{name}.svg")
        is_crash_report = "PlantUML" in text or "Exception" in text
        expect(all(word in text for word in words) and not is_crash_report, f"{name}: {text}")
    return "class, state and component diagrams are drawn"
