"""For each kind a module of its name, whose `problem(rng)` gives the text of a sound problem file."""

import importlib
import json
import random

import graphplan
from graphplan._files.templates import shipped


def random_text(kind, seed):
    module = importlib.import_module(f"random_problems.{kind.replace('-', '_')}")
    return module.problem(random.Random(f"{kind} {seed}"))


def loaded(text, language="en", **overrides):
    """Two underscores in an override's name stand for a dot."""
    changes = {name.replace("__", "."): value for name, value in overrides.items()}
    return graphplan.loads(text, overrides=changes, language=language)


def solved(text, language="en", **overrides):
    return graphplan.solve(loaded(text, language, **overrides))


def starter_text(name):
    return shipped("problems")[name].read_text(encoding="utf-8")


def as_toml(document):
    def written(value):
        if isinstance(value, dict):
            return "{ " + ", ".join(f"{written(str(key))} = {written(item)}" for key, item in value.items()) + " }"
        if isinstance(value, list):
            return "[" + ", ".join(map(written, value)) + "]"
        return json.dumps(value, ensure_ascii=False)

    return "".join(f"{key} = {written(value)}\n" for key, value in document.items())
