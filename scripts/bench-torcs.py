#!/usr/bin/env python3
"""Runs real TORCS and Hairpin side by side on g-track-1: bench-torcs.py PATH/TO/hairpin

It needs Debian's torcs and torcs-data, and is run from the checkout. A race's time is the least of several runs.
"""

import json
import os
import re
import resource
import shutil
import subprocess
import sys
import tempfile
import xml.etree.ElementTree as xml
from pathlib import Path

DATA: Path = Path("/usr/share/games/torcs")
TRACK: Path = DATA / "tracks/road/g-track-1/g-track-1.xml"
RUNS: int = 5
# A search's options, and the cars and laps of each of its races.
SEARCHES: list[tuple[str, int, int]] = [
    ("pareto --points 15 --population 150 --generations 300", 1, 3),
    ("elites --evaluations 10000", 4, 5),
]


def timed(command: list[str | Path], extra: dict[str, str] | None = None, cwd: Path | None = None) -> tuple[float, str]:
    """The CPU seconds that a command takes, and what it prints."""
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    done = subprocess.run(command, env=os.environ | (extra or {}), cwd=cwd, capture_output=True, text=True, check=True)
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    return after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime, done.stdout


def race_file(cars: int, laps: int) -> xml.ElementTree:
    sections: dict[str, dict[str, str | int]] = {
        "Tracks/1": {"name": "g-track-1", "category": "road"},
        "Races/1": {"name": "bench"},
        "bench": {"type": "race", "laps": laps, "starting order": "drivers list"},
    }
    for car in range(cars):
        sections[f"Drivers/{car + 1}"] = {"module": "inferno", "idx": 3 + car}
    root: xml.Element = xml.Element("params", name="bench")
    for path, values in sections.items():
        section: xml.Element = root
        for name in path.split("/"):
            known: xml.Element | None = section.find(f"section[@name='{name}']")
            section = xml.SubElement(section, "section", name=name) if known is None else known
        for name, value in values.items():
            xml.SubElement(section, "attnum" if isinstance(value, int) else "attstr", name=name, val=str(value))
    return xml.ElementTree(root)


def torcs(cars: int, laps: int) -> tuple[float, float]:
    """The CPU seconds that a race of robots takes with no graphics, and its length in seconds."""
    library: Path = next(Path("/usr/lib").glob("*/torcs"))
    with tempfile.TemporaryDirectory() as folder:
        home: Path = Path(folder)
        (home / "config").mkdir()
        shutil.copy(DATA / "config/raceengine.xml", home / "config")
        race_file(cars, laps).write(home / "bench.xml")
        command: list[str | Path] = [library / "torcs-bin", "-l", f"{home}/", "-L", f"{library}/", "-D", f"{DATA}/"]
        variables: dict[str, str] = {"HOME": folder, "LD_LIBRARY_PATH": str(library / "lib")}
        cpu_s, _ = timed([*command, "-r", home / "bench.xml"], variables, DATA)
        results: str = next(home.glob("results/*/*.xml")).read_text(errors="replace")
    return cpu_s, max(map(float, re.findall(r'name="time"[^>]*val="([\d.]+)"', results)))


def main() -> None:
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    hairpin: str = sys.argv[1]
    cpu_s, car_s = min(torcs(1, 20) for _ in range(RUNS))
    rate: float = car_s / cpu_s
    print(f"TORCS: {rate:.0f} car-seconds a CPU second")

    cpu_s, printed = min(timed([hairpin, "race", TRACK, "--laps", "20", "--seed", "1", "--json"]) for _ in range(RUNS))
    own: float = json.loads(printed)["simulated_car_s"] / cpu_s
    print(f"full: {own:.0f}, {own / rate:.2f} times TORCS")
    printed = timed(["cargo", "bench", "--package", "hairpin-fast", "--bench", "throughput"])[1]
    for name, figure in re.findall(r"^  (.+?) +(\d+)$", printed, re.MULTILINE):
        print(f"fast, {name}: {figure}, {int(figure) / rate:.0f} times TORCS")

    for options, cars, laps in SEARCHES:
        # A share of a long race, so that TORCS is not charged for starting up each time.
        race_s: float = min(torcs(cars, 20)[0] for _ in range(RUNS)) * laps / 20
        with tempfile.TemporaryDirectory() as folder:
            common: list[str] = ["--seed", "1", "--threads", "1", "--json", "--out", folder]
            cpu_s, printed = timed([hairpin, "evolve", *options.split(), *common])
        theirs_s: float = json.loads(printed)["evaluations"] * race_s
        print(f"evolve {options}: {cpu_s:.1f} CPU seconds, 1/{theirs_s / cpu_s:.0f} of TORCS's {theirs_s:.0f}")


if __name__ == "__main__":
    main()
