"""Prints tables, saves figures, and remembers which limits were missed."""

import io
import re
import shutil
import sys

import matplotlib
import numpy as np
from matplotlib.figure import Figure
from PIL import Image

from .runs import HOME

PAGE = HOME / "docs/verification.md"
FIGURES = HOME / "docs/figures"
COLOURS = {1: "#0072b2", 2: "#d55e00", 3: "#009e73"}
PANEL_PIXELS = 560

matplotlib.rcParams.update({"font.size": 9, "lines.linewidth": 1.2, "lines.markersize": 4,
                            "axes.grid": True, "grid.color": "#e8e8e8", "legend.fontsize": 8})


def panels(rows, columns, **options):
    figure = Figure(figsize=(11, 3.1 * rows), layout="constrained")
    return figure, figure.subplots(rows, columns, squeeze=False, **options)


def number(value, form=".2e"):
    return "fails" if np.isnan(value) else re.sub(r"e\+?(-?)0", r"e\1", format(value, form))


class Report:
    def __init__(self, output, docs):
        self.output = output
        self.docs = docs
        self.checks = 0
        self.misses = []
        output.mkdir(parents=True, exist_ok=True)

    def check(self, what, text, holds):
        """A table's cell, marked if its limit is missed."""
        self.checks += 1
        if not holds:
            self.misses.append(f"{what}: {text}")
        return text if holds else f"**{text}** ✗"

    def table(self, name, header, rows):
        lines = ["| " + " | ".join(map(str, row)) + " |" for row in [header, *rows]]
        lines.insert(1, "|" + "---|" * len(header))
        text = "\n".join(lines)
        print("\n" + text, flush=True)
        if self.docs:
            place = re.compile(rf"(<!-- table {name} -->\n)(\|.*\n)*")
            page, found = place.subn(lambda match: match[1] + text + "\n", PAGE.read_text("utf-8"))
            if not found:
                sys.exit(f"verify: {PAGE} has no line <!-- table {name} -->")
            PAGE.write_text(page, "utf-8")

    def figure(self, name, figure):
        png = io.BytesIO()
        figure.savefig(png, dpi=100)
        self._save(name, Image.open(png), colours=96)

    def picture(self, name, png):
        self._save(name, Image.open(png), colours=192)

    def mosaic(self, name, rows):
        """Sets rows of pictures side by side, at one width."""
        images = [[Image.open(png).convert("RGB") for png in row] for row in rows]
        heights = [max(PANEL_PIXELS * i.height // i.width for i in row) for row in images]
        sheet = Image.new("RGB", (PANEL_PIXELS * max(map(len, rows)), sum(heights)), "white")
        for j, row in enumerate(images):
            for i, image in enumerate(row):
                image.thumbnail((PANEL_PIXELS, heights[j]), Image.LANCZOS)
                sheet.paste(image, (i * PANEL_PIXELS, sum(heights[:j])))
        self._save(name, sheet, colours=192)

    def verdict(self):
        print(f"\n{self.checks - len(self.misses)} of {self.checks} checks hold.")
        for miss in self.misses:
            print("missed:", miss)
        return 1 if self.misses else 0

    def _save(self, name, image, colours):
        png = self.output / f"{name}.png"
        image.convert("RGB").quantize(colours, Image.MAXCOVERAGE, dither=Image.NONE).save(png, optimize=True)
        print(f"\nWrote {png}", flush=True)
        if self.docs:
            FIGURES.mkdir(exist_ok=True)
            shutil.copy(png, FIGURES)
