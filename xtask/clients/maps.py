"""Holds the image maps of an HTML page against the pixels of their pictures."""

from html.parser import HTMLParser
from pathlib import Path

from PIL import Image
from stage import expect

# An outline is a pixel or two wide, and a map has whole numbers.
SLACK = 2


class Page(HTMLParser):
    """The pictures of a page that use a map, and the boxes of each map's areas."""

    def __init__(self, path: Path) -> None:
        super().__init__()
        self.pictures: list[tuple[str, str]] = []
        self.maps: dict[str, list[dict[str, str]]] = {}
        self.areas: list[dict[str, str]] = []
        self.feed(path.read_text(encoding="utf-8"))

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        values = {name: value or "" for name, value in attrs}
        if tag == "img" and "usemap" in values:
            self.pictures.append((values["src"], values["usemap"].removeprefix("#")))
        elif tag == "map":
            self.areas = self.maps[values["name"]] = []
        elif tag == "area":
            self.areas.append(values)


def check_page(path: Path) -> int:
    """Counts the areas. Each link must lead to a file, and have an outline at its four sides."""
    page, count = Page(path), 0
    for source, name in page.pictures:
        picture = Image.open(path.parent / source).convert("RGBA")
        on_white = Image.alpha_composite(Image.new("RGBA", picture.size, "white"), picture)
        grey = on_white.convert("L")
        for area in page.maps[name]:
            target = area.get("href", "").split("#")[0]
            expect("://" in target or (path.parent / target).exists(), f"{path}: no {target}")
            numbers = [int(number) for number in area["coords"].split(",")]
            xs, ys = numbers[::2], numbers[1::2]
            # One with only a tooltip may be an edge or its label.
            places = [(min(xs), min(ys), max(xs), max(ys))]
            if "href" in area:
                places = [within(grey.size, x, y) for x, y in middles_of_sides(xs, ys)]
            for place in places:
                pixels = grey.crop(place).tobytes()
                expect(pixels and min(pixels) < 235, f"{source}: nothing is drawn at {place}")
            count += 1
    return count


def middles_of_sides(xs: list[int], ys: list[int]) -> list[tuple[int, int]]:
    left, right, top, bottom = min(xs), max(xs), min(ys), max(ys)
    x, y = (left + right) // 2, (top + bottom) // 2
    return [(left, y), (right, y), (x, top), (x, bottom)]


def within(size: tuple[int, int], x: int, y: int) -> tuple[int, int, int, int]:
    """The part of a picture that is near a pixel."""
    left, top = min(max(x - SLACK, 0), size[0]), min(max(y - SLACK, 0), size[1])
    return left, top, max(min(x + SLACK, size[0]), left), max(min(y + SLACK, size[1]), top)
