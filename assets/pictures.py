#!/usr/bin/env python3
"""Makes the pictures of the README from the real program, run in a pseudo-terminal.

    cargo build --release && python3 assets/pictures.py

It needs a Unix system, the Python packages pyte and pillow, and the DejaVu fonts.
"""

import fcntl
import os
import pty
import select
import struct
import subprocess
import tempfile
import termios
from pathlib import Path

import pyte
from PIL import Image, ImageDraw, ImageFont

ASSETS = Path(__file__).resolve().parent
PROGRAM = ASSETS.parent / "target" / "release" / "depolar"
WIDTH, HEIGHT = 10, 20
REGULAR, BOLD, SYMBOLS = (
    ImageFont.truetype(name, size)
    for name, size in [("DejaVuSansMono.ttf", 16.6), ("DejaVuSansMono-Bold.ttf", 16.6), ("DejaVuSans.ttf", 15)]
)
DOWN, RIGHT = "\x1b[B", "\x1b[C"
DOTS = [(0, 0), (0, 1), (0, 2), (1, 0), (1, 1), (1, 2), (0, 3), (1, 3)]


def colour(name: str, default: str) -> str:
    return default if name == "default" else "#" + name


def picture(screen: pyte.Screen) -> Image.Image:
    """The screen of a pyte terminal, as an image."""
    image = Image.new("RGB", (screen.columns * WIDTH, screen.lines * HEIGHT))
    draw = ImageDraw.Draw(image)
    cells = []
    for row in range(screen.lines):
        for column in range(screen.columns):
            cell = screen.buffer[row][column]
            ink, paper = colour(cell.fg, "#dddddd"), colour(cell.bg, "#000000")
            if cell.reverse:
                ink, paper = paper, ink
            x, y = column * WIDTH, row * HEIGHT
            draw.rectangle([x, y, x + WIDTH, y + HEIGHT], fill=paper)
            cells.append((cell, x, y, ink))
    for cell, x, y, ink in cells:
        if "\u2800" <= cell.data <= "\u28ff":
            for bit, (right, down) in enumerate(DOTS):
                if ord(cell.data) >> bit & 1:
                    left, top = x + 1 + 5 * right, y + 1 + 5 * down
                    draw.ellipse([left, top, left + 2, top + 2], fill=ink)
        else:
            font = SYMBOLS if cell.data in "ᵢⱼₖₙⁱʲᵏ⟨⟩" else BOLD if cell.bold else REGULAR
            draw.text((x, y + 16), cell.data, font=font, fill=ink, anchor="ls")
        if cell.underscore:
            draw.line([x, y + HEIGHT - 2, x + WIDTH, y + HEIGHT - 2], fill=ink)
    return image


def record(arguments: list[str], columns: int, lines: int, keys: list[str]) -> list[Image.Image]:
    """A picture after each item of `keys`."""
    screen = pyte.Screen(columns, lines)
    stream = pyte.ByteStream(screen)
    ours, theirs = pty.openpty()
    fcntl.ioctl(theirs, termios.TIOCSWINSZ, struct.pack("HHHH", lines, columns, 0, 0))
    with tempfile.TemporaryDirectory() as state:
        program = subprocess.Popen(
            [PROGRAM, *arguments, "--theme", "dark"],
            stdin=theirs,
            stdout=theirs,
            env={**os.environ, "DEPOLAR_STATE_DIR": state, "TERM": "xterm-256color", "LC_ALL": "C.UTF-8"},
            start_new_session=True,
        )
        pictures = []
        for typed in keys:
            os.write(ours, typed.encode())
            while select.select([ours], [], [], 0.5)[0]:
                stream.feed(os.read(ours, 65536))
            pictures.append(picture(screen))
        program.terminate()
        program.wait()
    return pictures


if __name__ == "__main__":
    record([], 160, 48, ["", "\x1b", "3", DOWN])[-1].save(ASSETS / "explorer.png", optimize=True)
    table = ["", "\x1b", *"Ef", "edge_ideal(cycle", "\r", "9", "\r", *"Ttz", *[RIGHT] * 3, *"Ty"]
    record([], 100, 18, table)[-1].save(ASSETS / "table.png", optimize=True)
    first, *rest = record(["present", "paper"], 80, 24, [""] + [" "] * 17)
    first.save(ASSETS / "lecture.gif", save_all=True, append_images=rest, duration=4000, loop=0, optimize=True)
