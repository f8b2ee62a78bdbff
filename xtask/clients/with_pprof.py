"""pprof, on a profile of Go's own regexp package."""

import os
import subprocess
from xml.etree import ElementTree

from stage import Stage, expect, installed, svg_text


def check(stage: Stage) -> str:
    go, profile = installed("go"), stage.folder.parent.parent / "cpu.profile"
    # Each dot gets the same one.
    if not profile.exists():
        bench = ["-run=^$", "-bench=BenchmarkCompile$", f"-cpuprofile={profile}", "regexp"]
        subprocess.run([go, "test", "-o", os.devnull, *bench], check=True, capture_output=True)
    picture = stage.folder / "profile.svg"
    picture.write_text(stage.run(go, "tool", "pprof", "-svg", profile), encoding="utf-8")

    expect("Compile" in svg_text(picture), "the profile's functions are missing")
    root = ElementTree.parse(picture).getroot()
    expect(root.get("width") == "100%", "pprof did not find the header")
    graph = root.iterfind("{*}g[@id='viewport']/{*}g[@id='graph0']/{*}g")
    nodes = [group for group in graph if group.get("id", "").startswith("node")]
    expect(len(nodes) > 10, "the web view would find no nodes")
    expect(all(node.find(".//{*}polygon") is not None for node in nodes), "a node has no polygon")
    return f"its rewritten SVG is well-formed, with {len(nodes)} nodes"
