#!/usr/bin/env python3
"""Runs langpipe here and under Wine, each on its own copy of the examples, and compares all that they write.

usage: compare-windows.py LANGPIPE_DLL LANGPIPE_EXE SCRATCH_FOLDER. scripts/check-windows prepares these.
"""
import base64
import gzip
import json
import math
import os
import pty
import re
import shutil
import sqlite3
import subprocess
import sys
import zipfile
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from pathlib import Path

# The two systems' exp and pow differ in the last digit, which a search for an optimum magnifies.
RELATIVE_TOLERANCE = 1e-6
ROUNDING_OF_ZERO = 1e-12
# The search for even funding stops this near the least, so a last digit can shift its money from year to year.
FUNDING_TOLERANCE = 0.02
NUMBER = re.compile(r"(-?\d+(?:\.\d+)?(?:[eE][-+]?\d+)?)")
TIME_STAMP = re.compile(r"\d{4}-\d\d-\d\dT[\d:.]+Z")
PAGE_DATA = re.compile(r'(?<=<script type="application/gzip" id="data">)[^<]*')

dll, exe, scratch = sys.argv[1], sys.argv[2], Path(sys.argv[3])
PROGRAMS = {"here": ["dotnet", dll], "wine": ["wine", exe]}
FOLDERS = {system: scratch / f"Сеть {system} é" for system in PROGRAMS}


def calls():
    for example in sorted(Path("examples").glob("*.pnet")):
        yield f"run {example.name} --output out/{example.stem}.json"
    for extension in ["txt", "md", "html", "csv", "xlsx", "geojson", "gpkg"]:
        yield f"run hillside.pnet --output out/hillside.{extension}"
    yield "run small-town.pnet --format csv --output out/tables"
    yield "run small-town.pnet"
    yield "new hillside.inp --output -"
    yield "fmt --check ."
    yield "check mistaken.pnet"


def run(system, call):
    done = subprocess.run(
        PROGRAMS[system] + call.split(), cwd=FOLDERS[system], stdin=subprocess.DEVNULL, capture_output=True)
    return done.returncode, done.stdout.decode(), done.stderr.decode().replace("\\", "/")


def content(path):
    if path.suffix == ".xlsx":
        with zipfile.ZipFile(path) as workbook:
            text = "\n".join(name + workbook.read(name).decode() for name in sorted(workbook.namelist()))
    elif path.suffix == ".gpkg":
        with closing(sqlite3.connect(path)) as database:
            text = "\n".join(database.iterdump())
    else:
        text = path.read_bytes().decode()
    text = PAGE_DATA.sub(lambda packed: gzip.decompress(base64.b64decode(packed[0])).decode(), text)
    return TIME_STAMP.sub("", text)


def need_apart(name, text):
    """A report without its course that holds a level, and what that course spends a year."""
    if name.suffix != ".json" or '"to_hold_level"' not in text:
        return text, 0
    report = json.loads(text)
    need = report["funding"].pop("to_hold_level")["spend_per_yr"]
    return json.dumps(report, indent=1), need


def expect_alike(what, here, wine):
    ours, theirs = NUMBER.split(here), NUMBER.split(wine)
    for index, (one, other) in enumerate(zip(ours, theirs)):
        is_number = index % 2 == 1
        expect(
            one == other or is_number and math.isclose(
                float(one), float(other), rel_tol=RELATIVE_TOLERANCE, abs_tol=ROUNDING_OF_ZERO),
            f"{what}: after {''.join(ours[max(0, index - 3):index])[-80:]!r}, {one!r} here but {other!r} under Wine"
            if one != other else "")
    expect(len(ours) == len(theirs), f"{what} has another length under Wine")


def expect(holds, otherwise):
    if not holds:
        sys.exit(otherwise)


def compare_call(call):
    here, wine = run("here", call), run("wine", call)
    expect(here[0] == wine[0] == (1 if "mistaken" in call else 0), f"{call}: {here} here, and {wine} under Wine")
    expect_alike(call, here[1] + here[2], wine[1] + wine[2])


def compare_files():
    here, wine = (
        sorted(path.relative_to(folder) for path in (folder / "out").rglob("*.*")) for folder in FOLDERS.values())
    expect(here == wine and here, f"The files written are {here} here, but {wine} under Wine")
    for name in here:
        (ours, need), (theirs, other) = (need_apart(name, content(folder / name)) for folder in FOLDERS.values())
        expect_alike(name, ours, theirs)
        expect(math.isclose(need, other, rel_tol=FUNDING_TOLERANCE), f"{name} needs {need}, but {other} under Wine")
    return len(here)


def check_letter_case():
    folder = FOLDERS["wine"]
    (folder / "part.pnet").write_text("segment a { failure_rate = 1 /yr; repair_time = 1 h }\n")
    (folder / "twice.pnet").write_text('include "part.pnet"\ninclude "PART.pnet"\n')
    expect(run("wine", "check twice.pnet")[0] == 0, "A file that is included in two spellings is read twice")
    refusal = run("wine", "run twice.pnet --format text --output Part.PNET")[2]
    expect("would be overwritten" in refusal, f"An input in another letter case is not protected: {refusal}")


def check_console():
    """Wine gives a program that runs in a terminal a console, here with the code page of old American PCs."""
    terminal, console = pty.openpty()
    command = ["wine", "cmd", "/c", "chcp 437 >NUL & " + "Z:" + exe.replace("/", "\\") + " check mistaken.pnet & chcp"]
    environment = {name: value for name, value in os.environ.items() if name != "NO_COLOR"} | {"TERM": "xterm"}
    shown = b""
    with subprocess.Popen(command, cwd=FOLDERS["wine"], env=environment, stdin=console, stdout=console, stderr=console):
        os.close(console)
        try:
            while more := os.read(terminal, 4096):
                shown += more
        except OSError:  # Linux reports the end of a terminal so.
            pass
    text = shown.decode()
    expect("Школа" in text, f"The console garbles Cyrillic: {text!r}")
    expect("437" in text, f"The console's code page is left changed: {text!r}")
    expect("\x1b[1;31merror" in text, f"The console is sent no colour: {text!r}")


for copy in FOLDERS.values():
    shutil.copytree("examples", copy)
    (copy / "out").mkdir()
    (copy / "mistaken.pnet").write_text("segment Школа { length = 5 }\n", encoding="utf-8")
with ThreadPoolExecutor(os.cpu_count()) as pool:
    count = len(list(pool.map(compare_call, calls())))
files = compare_files()
check_letter_case()
check_console()
print(f"ok: {count} calls and {files} files are alike under Wine")
