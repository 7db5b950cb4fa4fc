"""The problem's text is all that the page keeps. A change in the form is a change to that text."""

import re
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path
from typing import Any

import tomlkit
from tomlkit.exceptions import TOMLKitError

from graphplan._files.document import open_document
from graphplan._files.errors import Place, ProblemError
from graphplan._files.scanner import scan
from graphplan._language.catalogue import LANGUAGES
from graphplan._web import contents
from graphplan._web.jobs.form import form_of, spelling
from graphplan._web.jobs.orders import Json, MalformedError, Order, checked, text_of

# A path of keys, and the value to put there. None takes the key out.
Change = tuple[Sequence[str], object]
_NUMBER = re.compile(r"-?(0|[1-9]\d{0,14})(\.\d{1,15})?", re.ASCII)
_DEEPEST = 4


def starter(order: Order) -> Json:
    name = order.choice("starter", contents.starters())
    text = contents.starters()[name].read_text(encoding="utf-8")
    return {"name": name, **_with_form(changed(text, [(("sheet", "language"), order.language.code)]), order)}


def open_file(order: Order) -> Json:
    return {"name": order.name, **_with_form(text_of(order.get("data", bytes)), order)}


def edit(order: Order) -> Json:
    changes = [_change(checked(one, dict, "changes")) for one in order.get("changes", list)]
    return _with_form(changed(order.text, changes) if changes else order.text, order)


def changed(text: str, changes: Sequence[Change]) -> str:
    """Comments and layout stay as they are."""
    document = parsed(text)
    for path, value in changes:
        _put(document, path, value)
        if list(path) == ["sheet", "language"]:
            _translate_title(document, value)
    return tomlkit.dumps(document)


def parsed(text: str) -> tomlkit.TOMLDocument:
    open_document(Path(), text=text)  # words the error, if there is one
    for strict in (text, scan(text)[0]):
        with suppress(TOMLKitError):
            return tomlkit.parse(strict)
    raise Place("").error("web.text_only")


def _with_form(text: str, order: Order) -> Json:
    """Text that cannot be read has no form; drawing it tells why."""
    try:
        return {"text": text, "form": form_of(text, parsed(text), order.language)}
    except ProblemError:
        return {"text": text, "form": None}


def _change(sent: Json) -> Change:
    path, value = [checked(key, str, "path") for key in checked(sent.get("path"), list, "path")], sent.get("value")
    if not 0 < len(path) <= _DEEPEST:
        raise MalformedError("path")
    if isinstance(value, list):
        return path, [_typed(checked(item, str, "value")) for item in value]
    if value is None:
        return path, None
    text = checked(value, str, "value").encode(errors="replace").decode()
    return path, _typed(text) if path[0] in ("given", "drive") else text


def _typed(text: str) -> object:
    return tomlkit.value(text) if _NUMBER.fullmatch(text) else text


def _put(document: tomlkit.TOMLDocument, path: Sequence[str], value: object) -> None:
    holder: Any = document
    for depth, name in enumerate(path[:-1]):
        key = spelling(holder, name)
        if key not in holder:
            if value is None:
                return
            holder[key] = tomlkit.inline_table() if depth else tomlkit.table()
        holder = holder[key]
        if not isinstance(holder, dict):
            raise Place("").error("web.text_only")
    key = spelling(holder, path[-1])
    if value is None:
        holder.pop(key, None)
    else:
        holder[key] = _basic(value) if isinstance(value, str) else value


def _basic(text: str) -> object:
    """Without control characters, some of which tomlkit writes in a way that tomllib cannot read."""
    return tomlkit.string(re.sub(r"[\x00-\x1f\x7f]", " ", text))


def _translate_title(document: tomlkit.TOMLDocument, code: object) -> None:
    """A starter's title follows the language. A title of the user's own stays."""
    title = document.get(spelling(document, "title"))
    names = [name for other in LANGUAGES for name, known in contents.titles(other).items() if known == title]
    if names and code in LANGUAGES:
        _put(document, ("title",), contents.titles(str(code))[names[0]])
