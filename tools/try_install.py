"""Installs graphplan into clean environments outside the checkout, and runs its commands there.

Usage: try_install.py [--git] [PYTHON ...]. The source is a wheel built here or, with --git, this repository's URL.
"""

import argparse
import json
import os
import re
import subprocess
import sys
import tempfile
import urllib.request
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
ENVIRONMENT = {name: value for name, value in os.environ.items() if name != "PYTHONPATH"}
# Between them these read every table that is shipped.
STARTERS = ("six-bar", "overhang-beam", "composite-section", "column", "reducer")
# As on a computer with no Cairo, where importing its wrapper fails in just this way.
WITHOUT_CAIRO = 'raise OSError("no library called cairo was found")'


def run(*command, folder, status=0, **environment):
    arguments = list(map(str, command))
    done = subprocess.run(arguments, cwd=folder, env=ENVIRONMENT | environment, capture_output=True, encoding="utf-8")
    if done.returncode != status:
        sys.exit(f"{' '.join(arguments)} ended with {done.returncode}:\n{done.stdout}{done.stderr}")
    return done.stdout + done.stderr


def fetched(address, sent=None):
    request = urllib.request.Request(address, sent and json.dumps(sent).encode(), {"Content-Type": "application/json"})
    with urllib.request.build_opener(urllib.request.ProxyHandler({})).open(request, timeout=60) as answer:
        return answer.read().decode()


def try_the_page(program, folder):
    command = [program, "serve", "--port", "0", "--no-browser"]
    with subprocess.Popen(command, cwd=folder, env=ENVIRONMENT, stdout=subprocess.PIPE, encoding="utf-8") as server:
        try:
            address = re.search(r"http://[\d.]+:\d+/", server.stdout.readline())[0]
            linked = re.findall(r'(?:src|href)="/?([\w/.-]+\.(?:js|css))"', fetched(address))
            assert linked and all(fetched(address + name) for name in linked)
            assert "<svg" in fetched(address + "pictures/truss.svg")
            assert "<svg" in fetched(address + "api/draw", {"text": (folder / "six-bar.toml").read_text("utf-8")})
        finally:
            server.terminate()
            server.communicate(timeout=60)  # its workers hold the pipe until they too have ended


def try_commands(scripts, folder):
    program = scripts / "graphplan"
    for index, starter in enumerate(STARTERS):
        run(program, "new", starter, "--lang", ("en", "ru", "uk", "kk", "ky")[index], folder=folder)
        run(program, "draw", f"{starter}.toml", folder=folder)
    run(program, "schema", folder=folder)
    assert json.loads((folder / "graphplan.schema.json").read_text(encoding="utf-8"))["allOf"]
    typed = "import graphplan, pathlib; assert pathlib.Path(graphplan.__file__).with_name('py.typed').exists()"
    run(scripts / "python", "-c", typed, folder=folder)
    (folder / "blocked").mkdir()
    (folder / "blocked" / "cairocffi.py").write_text(WITHOUT_CAIRO)
    bare = {"folder": folder, "PYTHONPATH": str(folder / "blocked")}
    run(program, "draw", "overhang-beam.toml", "--format", "svg,pdf,dxf", **bare)
    run(program, "note", "overhang-beam.toml", **bare)
    run(program, "lecture", "column.toml", **bare)
    assert "six-bar-1.png" in run(program, "draw", "six-bar.toml", "--format", "png", **bare)
    written = {path.suffix for path in (folder / "output").iterdir()}
    assert written == {".svg", ".png", ".pdf", ".json", ".dxf", ".docx", ".html"}, written
    try_the_page(program, folder)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--git", action="store_true")
    parser.add_argument("pythons", nargs="*", default=[sys.executable])
    options = parser.parse_args()
    for python in options.pythons:
        with tempfile.TemporaryDirectory() as scratch:
            folder = Path(scratch)
            run(python, "-m", "venv", "environment", folder=folder)
            scripts = folder / "environment" / ("Scripts" if os.name == "nt" else "bin")
            pip, source = (
                (scripts / "python", "-m", "pip", "--quiet"),
                "git+" + ROOT.as_uri().replace("///", "//localhost/"),
            )
            if not options.git:
                run(*pip, "wheel", "--no-deps", ROOT, folder=folder)
                source = next(folder.glob("graphplan-*.whl")).as_uri()
            run(*pip, "install", f"graphplan[all] @ {source}", folder=folder)
            try_commands(scripts, folder)
            version = run(scripts / "python", "--version", folder=folder).strip()
            print(f"{version}, from {'git' if options.git else 'the wheel'}: every command works")


if __name__ == "__main__":
    main()
