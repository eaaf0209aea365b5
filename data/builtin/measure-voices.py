#!/usr/bin/python3
"""Counts the built-in words that pocketsphinx recognises after coding.

    data/builtin/measure-voices.py            the vocabulary that is built into the program
    data/builtin/measure-voices.py VOICE...   words.csv, spoken anew by each flite voice

The recogniser chooses among all the words, letters and phrases; affixes and effects are left out.
A word that sounds the same as the right one, such as "two" for "to", counts as right.
Needs python3-numpy, python3-scipy, python3-pocketsphinx and pocketsphinx-en-us.
"""

import csv
import os
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any

import numpy as np
from pocketsphinx import Decoder
from scipy import signal
from scipy.io import wavfile

HERE = Path(__file__).resolve().parent
CLI = os.environ.get("TALKBENCH_CLI", str(HERE.parents[1] / "build/app/talkbench-cli"))
MODEL = Path("/usr/share/pocketsphinx/model/en-us")
DICTIONARY = MODEL / "cmudict-en-us.dict"
PEAK = 16000
MARGIN_SAMPLES = 3200
NOISE_LEVEL = 8  # the model has never heard digital silence

Row = dict[str, str]


def is_word(row: Row) -> bool:
    return bool(row["text"]) and not row["name"].startswith("-") and not row["name"].endswith("-")


def read_sounds() -> dict[str, set[str]]:
    sounds: dict[str, set[str]] = {}
    for line in DICTIONARY.read_text().splitlines():
        word, phones = line.split(" ", 1)
        sounds.setdefault(word.split("(")[0], set()).add(phones)
    return sounds


def make_decoder(names: list[str], folder: Path) -> Any:
    grammar = folder / "words.gram"
    grammar.write_text(f"#JSGF V1.0;\ngrammar words;\npublic <word> = {' | '.join(names)};\n")
    config = Decoder.default_config()
    config.set_string("-hmm", str(MODEL / "en-us"))
    config.set_string("-dict", str(DICTIONARY))
    config.set_string("-jsgf", str(grammar))
    config.set_string("-logfn", os.devnull)
    return Decoder(config)


def recognise(decoder: Any, path: Path) -> str:
    samples = signal.resample_poly(wavfile.read(path)[1].astype(float), 2, 1)
    samples = np.pad(samples / np.abs(samples).max() * PEAK, MARGIN_SAMPLES)
    samples += np.random.default_rng(0).normal(0, NOISE_LEVEL, len(samples))
    decoder.start_utt()
    decoder.process_raw(samples.astype("<i2").tobytes(), False, True)
    decoder.end_utt()
    return str(decoder.hyp().hypstr) if decoder.hyp() else "nothing"


def speak_table(rows: list[Row], voice: str, folder: Path) -> str:
    table = folder / "words.csv"
    with table.open("w", newline="") as file:
        writer = csv.DictWriter(file, [*rows[0], "voice"])
        writer.writeheader()
        writer.writerows({**row, "voice": voice} for row in rows)
    return str(table)


def measure(rows: list[Row], voice: str, folder: Path) -> None:
    source = voice if voice == "builtin" else speak_table(rows, voice, folder)
    subprocess.run([CLI, "convert", source, "--format", "wav", "-o", f"{folder}/"], check=True)
    words = [row for row in rows if is_word(row)]
    decoder = make_decoder([row["name"] for row in words], folder)
    sounds = read_sounds()
    misses = []
    for row in words:
        name = row["name"]
        heard = recognise(decoder, next(folder.glob(f"{int(row['index']):03}-*.wav")))
        if heard != name and not sounds.get(heard, set()) & sounds.get(name, set()):
            misses.append(f"{name} as {heard}")
    n_right = len(words) - len(misses)
    print(f"{voice}: {n_right} of {len(words)} ({n_right / len(words):.1%})")
    print(f"    missed: {', '.join(misses)}", flush=True)


def main() -> None:
    with (HERE / "words.csv").open(newline="") as table:
        rows = [{key: cell.lstrip("'") for key, cell in row.items()}
                for row in csv.DictReader(table)]
    for voice in sys.argv[1:] or ["builtin"]:
        with tempfile.TemporaryDirectory() as folder:
            measure(rows, voice, Path(folder))


if __name__ == "__main__":
    main()
