"""The starter problems and sheet forms that ship with the program."""

from pathlib import Path


def shipped(folder: str) -> dict[str, Path]:
    """The files of `templates/<folder>` by name."""
    package = Path(__file__).parents[1]
    in_wheel = package / "_templates"
    root = in_wheel if in_wheel.is_dir() else package.parents[1] / "templates"
    return {path.stem: path for path in sorted((root / folder).glob("*.toml"))}
