"""One pass over TOML as people type it: finds the line of every key, and mends slips that have one meaning.

tomllib still does the parsing. What the scanner cannot follow it passes on unchanged, for tomllib to report.
"""

import json
import re
from contextlib import suppress

KeyPath = tuple[str | int, ...]
MAX_DEPTH = 20
MAX_KEYS = 10_000

_BLANK = re.compile(r"[^\S\n]*")
_GAP = re.compile(r"(?:\s|#[^\n]*)*")
_KEY = re.compile(r"""[\w-]+|"[^"\n]*"|'[^'\n]*'|[“„«][^”“»\n]*[”“»]""")
_STRING = re.compile(r'''"""(?:\\.|[^\\])*?"{3,5}|\'\'\'.*?'{3,5}|"(?:\\.|[^"\\\n])*"|'[^'\n]*\'''', re.DOTALL)
_CURLY = re.compile(r"""(?:[“”„«"]([^\n]{0,600}?)[”“»"]|[‘’]([^\n]{0,600}?)[’‘'])(?=[^\S\n]*(?:[,\]}#\n]|$))""")
_WINDOWS_PATH = re.compile(r'"([A-Za-z]:\\(?!\\)[^"\n]*)"')
# A number with a plus sign is kept as text: in a hand file the sign says something.
_TOML_SCALAR = re.compile(r"true|false|-?(?:0|[1-9][\d_]*)(?:\.\d+)?(?:[eE][+-]?\d+)?|\d{4}-\d\d-\d\d")
# A comma is a decimal sign where TOML has no use for it: anywhere at the top, and before a digit in { }.
# A quote after a digit is minutes, seconds, feet or inches.
_BARE = {
    "top": re.compile(r"(?:[^\n#\"'=]|(?<=[\d'])[\"'])+"),
    "table": re.compile(r"(?:[^\n#,}\"'=]|(?<=[\d'])[\"']|(?<=\d),(?=\d++(?!\w*\s*=)))+"),
    "array": re.compile(r"[^\n#,\]\"'=]+"),
}


class _LostError(Exception):
    pass


def scan(text: str) -> tuple[str, dict[KeyPath, int]]:
    """Strict TOML with the same line numbers, and the line of each key and array item.

    Past `MAX_KEYS` of those it stops, and the caller should refuse the file.
    """
    scanner = _Scanner(text)
    with suppress(_LostError):
        scanner.document()
    return "".join(scanner.out) + text[scanner.at :], scanner.lines


class _Scanner:
    def __init__(self, text: str) -> None:
        self.text = text
        self.at = 0
        self.line = 1
        self.out: list[str] = []
        self.lines: dict[KeyPath, int] = {}
        self.array_counts: dict[KeyPath, int] = {}

    def document(self) -> None:
        table: KeyPath = ()
        while self._skip(_GAP) < len(self.text):
            if self._take("[["):
                table = self._keys(())
                self.array_counts[table] = self.array_counts.get(table, -1) + 1
                table = (*table, self.array_counts[table])
                self.lines[table] = self.line
                self._expect("]]")
            elif self._take("["):
                table = self._keys(())
                self._expect("]")
            else:
                self._pair(table, "top")

    def _pair(self, table: KeyPath, within: str) -> None:
        path = self._keys(table)
        self._expect("=")
        self._skip(_BLANK)
        self._value(path, within)

    def _keys(self, path: KeyPath) -> KeyPath:
        while True:
            self._skip(_BLANK)
            found = _KEY.match(self.text, self.at)
            if not found or len(path) > MAX_DEPTH or len(self.lines) > MAX_KEYS:
                raise _LostError
            name = found[0] if re.match(r"[\w-]", found[0]) else found[0][1:-1]
            self._emit(found.end(), found[0] if found[0].isascii() else _quoted(name))
            if path in self.array_counts:
                path = (*path, self.array_counts[path])
            path = (*path, name)
            self.lines.setdefault(path, self.line)
            self._skip(_BLANK)
            if not self._take("."):
                return path

    def _value(self, path: KeyPath, within: str) -> None:
        if len(path) > MAX_DEPTH or len(self.lines) > MAX_KEYS:
            raise _LostError
        if self._take("["):
            self._items(path, "]")
        elif self._take("{"):
            self._items(path, "}")
        elif found := _WINDOWS_PATH.match(self.text, self.at):
            self._emit(found.end(), _quoted(found[1]))
        elif found := _STRING.match(self.text, self.at):
            self._emit(found.end(), found[0])
        elif found := _CURLY.match(self.text, self.at):
            self._emit(found.end(), _quoted(found[1] or found[2] or ""))
        elif (found := _BARE[within].match(self.text, self.at)) and found[0].strip():
            typed = found[0].strip()
            self._emit(found.end(), typed if _TOML_SCALAR.fullmatch(typed) else _quoted(typed))
        else:
            raise _LostError

    def _items(self, path: KeyPath, closer: str) -> None:
        index = 0
        while self._skip(_GAP) < len(self.text) and not self._take(closer):
            if closer == "}":
                self._pair(path, "table")
            else:
                self.lines[(*path, index)] = self.line
                self._value((*path, index), "array")
            index += 1
            self._skip(_GAP)
            if not self._take(",") and not self.text.startswith(closer, self.at):
                raise _LostError

    def _skip(self, pattern: re.Pattern[str]) -> int:
        if found := pattern.match(self.text, self.at):
            self._emit(found.end(), re.sub(r"[^\S\n]", " ", found[0]))
        return self.at

    def _take(self, token: str) -> bool:
        present = self.text.startswith(token, self.at)
        if present:
            self._emit(self.at + len(token), token)
        return present

    def _expect(self, token: str) -> None:
        if not self._take(token):
            raise _LostError

    def _emit(self, end: int, replacement: str) -> None:
        self.line += self.text.count("\n", self.at, end)
        self.out.append(replacement)
        self.at = end


def _quoted(text: str) -> str:
    return json.dumps(text, ensure_ascii=False)
