"""What can be downloaded, and the lecture's page."""

import io
import zipfile
from collections.abc import Mapping

from graphplan._api import Solution
from graphplan._api.lecturing import LectureFiles
from graphplan._api.noting import note_files
from graphplan._outputs.writers.formats import FORMATS, sheet_files
from graphplan._web.jobs.orders import Download, Json, Order

_NOTES = {"note-pdf": "pdf", "note-docx": "docx"}


def download(order: Order) -> Download:
    what, solution = order.choice("what", (*FORMATS, *_NOTES, "slides")), order.solution
    if what in _NOTES:
        files = note_files(solution, {_NOTES[what]})[0]
    elif what == "slides":
        files = _lecture_files(solution, "pdf", order)
    else:
        files = sheet_files(order.name, solution._drawn[0], {what})
    return Download(*files.popitem()) if len(files) == 1 else Download(f"{order.name}-{what}.zip", _zipped(files))


def lecture(order: Order) -> Json:
    return {"page": _lecture_files(order.solution, "html", order).popitem()[1].decode()}


def _lecture_files(solution: Solution, wanted: str, order: Order) -> dict[str, bytes]:
    return LectureFiles(solution, {wanted}, iter, hidden=order.get("hidden", bool)).files


def _zipped(files: Mapping[str, bytes]) -> bytes:
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, data in files.items():
            archive.writestr(name, data)
    return packed.getvalue()
