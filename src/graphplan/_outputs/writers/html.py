"""One page, with nothing to fetch, that steps through a lecture's frames and plays its film."""

import html
import json
from collections.abc import Iterable, Sequence
from dataclasses import replace
from pathlib import Path
from string import Template

from graphplan._drawing.primitives import Primitive, Text
from graphplan._drawing.stage import PAGE
from graphplan._language.catalogue import Language
from graphplan._language.markup import literal, parse, plain
from graphplan._outputs.lecture.screening import Reel
from graphplan._outputs.lecture.slides import Slide, contents
from graphplan._outputs.writers.svg import fragment

_PARTS = Path(__file__).parent / "player"
_WORDS = (
    *("previous", "next", "step", "figure", "motion", "steps", "play", "pause", "speed", "position"),
    *("full_screen", "keys", "keys_with_motion", "motion_keys", "no_script"),
)


class _Pool:
    """Frames share most of their shapes, so each is written once and a frame lists numbers."""

    def __init__(self) -> None:
        self.fragments: dict[str, int] = {}
        self._known: dict[Primitive, int] = {}

    def number(self, shape: Primitive) -> int:
        if shape not in self._known:
            self._known[shape] = self.fragments.setdefault(fragment(shape, PAGE.imag), len(self.fragments))
        return self._known[shape]

    def moving(self, shapes: Iterable[Primitive]) -> list[int | list[float]]:
        """A name that travels is one shape and a shift."""
        return [
            [self.number(replace(shape, at=0j)), round(shape.at.real, 2), round(-shape.at.imag, 2)]
            if isinstance(shape, Text)
            else self.number(shape)
            for shape in shapes
        ]


def to_html(slides: Sequence[Slide], reel: Reel | None, title: str, language: Language) -> str:
    pool = _Pool()
    headings = contents(slides)
    words = {name: language.text(f"lecture.page.{name}") for name in _WORDS}
    steps = [
        {
            "scene": sum(first <= index for first in headings) - 1,
            "words": slide.words,
            "figures": [
                [figure.name, [pool.number(shape) for shape in figure.primitives]] for figure in slide.sheet.figures
            ],
        }
        for index, slide in enumerate(slides)
    ]
    film = reel and {
        "still": [pool.number(shape) for shape in reel.still],
        "poses": [pool.moving(pose) for pose in reel.poses],
        "captions": [
            [[plain(f"{literal(run.text)}^{{{run.sup}}}"), run.sub_in_one_line] for run in parse(one)]
            for one in reel.captions
        ],
    }
    scenes = list(headings.values())
    data = {"words": words, "scenes": scenes, "steps": steps, "film": film, "shapes": list(pool.fragments)}
    caption_at = reel.caption_at if reel else 0j
    return Template(player_part("page.html")).substitute(
        {name: html.escape(word) for name, word in words.items()},
        language=language.code,
        title=html.escape(plain(literal(title))),
        width=f"{PAGE.real:.4f}",
        height=f"{PAGE.imag:.4f}",
        caption_x=f"{caption_at.real:.1f}",
        caption_y=f"{PAGE.imag - caption_at.imag:.1f}",
        style=player_part("player.css"),
        script=player_part("player.js"),
        # With no "<" in it, nothing in the data can end its element.
        data=json.dumps(data, ensure_ascii=False, separators=(",", ":")).replace("<", "\\u003c"),
    )


def player_part(name: str) -> str:
    return (_PARTS / name).read_text(encoding="utf-8")
