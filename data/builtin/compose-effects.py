#!/usr/bin/python3
"""Composes the silence, the laugh and the sound effects as TMS5220 frames.

Writes them into the data column of words.csv. Every number here is a table index.
"""

import csv
from pathlib import Path
from typing import Iterable, NamedTuple

TABLE = Path(__file__).with_name("words.csv")
K_BITS = (5, 5, 4, 4, 4, 4, 4, 3, 3, 3)
STOP_ENERGY = 15

Filter = tuple[int, ...]

# Voiced sound has ten K indices, and noise has four. Each is given with its resonances.
AH: Filter = (19, 15, 12, 10, 7, 6, 8, 6, 4, 3)  # 750, 1200 and 2500 Hz
BELL: Filter = (23, 16, 9, 8, 11, 13, 6, 3, 3, 3)  # 1060, 2130 and 3200 Hz, narrow
ZAP: Filter = (22, 17, 9, 11, 7, 6, 6, 3, 3, 3)  # 1400 and 2600 Hz
RASP: Filter = (20, 14, 6, 7, 6, 10, 6, 3, 3, 3)  # 600, 1800 and 2900 Hz, broad
BREATH: Filter = (17, 26, 4, 10)  # 850 and 1500 Hz
CRACK: Filter = (22, 16, 10, 12)  # 1300 and 2700 Hz
BLAST: Filter = (18, 12, 8, 6)  # falling gently
RUMBLE: Filter = (7, 19, 8, 6)  # 300 Hz
THUD: Filter = (0, 21, 10, 7)  # 220 Hz, narrow
TIC: Filter = (28, 25, 8, 6)  # 2900 Hz
TOC: Filter = (18, 19, 11, 10)  # 900 Hz


class Frame(NamedTuple):
    energy: int
    pitch: int = 0
    k: Filter = ()


def silence(n_frames: int) -> list[Frame]:
    return [Frame(0)] * n_frames


def noise(k: Filter, energies: Iterable[int]) -> list[Frame]:
    return [Frame(energy, 0, k) for energy in energies]


def note(k: Filter, pitch: int, energies: Iterable[int]) -> list[Frame]:
    return [Frame(energy, pitch, k) for energy in energies]


def sweep(k: Filter, energy: int, pitches: Iterable[int]) -> list[Frame]:
    return [Frame(energy, pitch, k) for pitch in pitches]


def laugh() -> list[Frame]:
    frames = []
    for pitch, energy in ((29, 12), (31, 12), (35, 11), (39, 10), (42, 9)):
        frames += noise(BREATH, (energy - 5, energy - 4))
        frames += [Frame(energy - i * i // 2, pitch + i, AH) for i in range(4)]
        frames += silence(1)
    return frames


def chime(pitches: Iterable[int], decay: tuple[int, ...]) -> list[Frame]:
    """The silent frame before each strike keeps the chip from gliding into it."""
    return [frame for pitch in pitches for frame in silence(1) + note(BELL, pitch, decay)][1:]


EFFECTS = {
    "laughing": laugh(),
    "3 frames of silence": silence(3),
    "chime 1": chime((1, 5), (12, 12, 11, 11, 10, 10, 9, 8, 8, 7, 6, 5, 4, 3, 2, 1)),
    "bat hitting ball": noise(CRACK, (13, 11, 7, 4, 2, 1)),
    "ball being caught": noise(BLAST, (11,)) + noise(THUD, (8, 6, 4, 2, 1)),
    "gunshot": noise(BLAST, (13, 13, 12, 11, 10)) + noise(RUMBLE, (9, 8, 8, 7, 6, 5, 4, 3, 2, 1)),
    "laser": sweep(ZAP, 12, range(1, 45, 4)) + note(ZAP, 48, (10, 7, 3)),
    "phaser": sweep(ZAP, 12, (1, 7, 16) * 8) + note(ZAP, 7, (9, 5)),
    "buzz": note(RASP, 52, (12,) * 20),
    "tic": noise(TIC, (11, 2)),
    "toc": noise(TOC, (10, 4, 1)),
    "fast chime": chime((16, 10, 6, 1), (12, 11, 9, 7)) + note(BELL, 1, (6, 5, 3, 1)),
}


def pack(frames: list[Frame]) -> bytes:
    """A frame whose filter is already in force becomes a repeat frame."""
    bits = ""
    in_force: Filter = ()
    for frame in frames:
        bits += f"{frame.energy:04b}"
        if frame.energy == 0:
            continue
        repeats = frame.k == in_force
        bits += f"{repeats:01b}{frame.pitch:06b}"
        if not repeats:
            bits += "".join(f"{index:0{width}b}" for index, width in zip(frame.k, K_BITS))
        in_force = frame.k
    bits += f"{STOP_ENERGY:04b}"
    return int(bits[::-1], 2).to_bytes((len(bits) + 7) // 8, "little")


def main() -> None:
    with TABLE.open(newline="") as table:
        rows = list(csv.DictReader(table))
    for row in rows:
        name = row["name"].lstrip("'")
        if name in EFFECTS:
            row["data"] = "0x" + pack(EFFECTS[name]).hex().upper()
    with TABLE.open("w", newline="") as table:
        writer = csv.DictWriter(table, list(rows[0]), lineterminator="\n")
        writer.writeheader()
        writer.writerows(rows)


if __name__ == "__main__":
    main()
