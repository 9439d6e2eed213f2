#!/usr/bin/env python3
"""Prints the licences of the crates and fonts that are built into the binary. The arguments go to `cargo tree`."""

import json
import re
import subprocess
import sys
from pathlib import Path
from typing import Any

NOTICE: re.Pattern[str] = re.compile(r"(licen[cs]e|copying|notice|ofl|ufl)[^.]*(\.txt|\.md)?$", re.IGNORECASE)


def cargo(*arguments: str) -> str:
    return subprocess.run(["cargo", *arguments, "--locked"], check=True, stdout=subprocess.PIPE, text=True).stdout


def notices(crate: Path) -> list[str]:
    files: list[Path] = sorted([*crate.glob("*"), *crate.glob("fonts/*"), *crate.glob("licenses/*")])
    chosen: list[Path] = [file for file in files if file.is_file() and NOTICE.search(file.name)]
    return [file.read_text(encoding="utf-8", errors="replace").strip() for file in chosen]


def main() -> None:
    tree: str = cargo("tree", "--edges=normal,no-proc-macro", "--prefix=none", "--format={p}", *sys.argv[1:])
    used: set[str] = {" ".join(line.split()[:2]) for line in tree.splitlines()}
    packages: list[dict[str, Any]] = json.loads(cargo("metadata", "--format-version=1"))["packages"]
    owners: dict[str, list[str]] = {}
    print("Hairpin is built with these crates. Their licence texts follow, each once.\n")
    for package in packages:
        name: str = f"{package['name']} v{package['version']}"
        if name in used and package["source"]:
            print(f"{name}: {package['license']}")
            for text in notices(Path(package["manifest_path"]).parent):
                owners.setdefault(text, []).append(name)
    for text, names in owners.items():
        print(f"\n{'=' * 79}\n{', '.join(names)}\n\n{text}")


if __name__ == "__main__":
    main()
