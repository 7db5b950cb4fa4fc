"""Sizes that are implausible beside each other get a warning, and sound problems get none."""

import pytest
from random_problems import loaded, random_text, starter_text

STARTERS = ("truss", "concurrent-forces", "three-forces", "space-node")
STARTERS += ("plane-forces", "hinged-frame", "ladder", "plate-in-space")
ROLLER = """kind = "plane-forces"
points = { O = [0, 0], A = [0, -0.3] }
bodies = [{ discs = { centre = "O", radius = 0.3 }, weight = 3000 }]
supports.A = { type = "surface", friction = 0.2, rolling = 5 }"""
TWO_LOADS = [{"force": "4 kN", "direction": "down"}, {"force": 3, "direction": "left"}]


def doubts(text, **overrides):
    return [message.key for message in loaded(text, **overrides)._source.doubts.values()]


@pytest.mark.parametrize(
    ("text", "overrides", "key"),
    [
        (starter_text("truss"), {"F2": "15 N"}, "statics.small_load"),
        (starter_text("concurrent-forces"), {"loads": TWO_LOADS}, "statics.small_load"),
        (starter_text("hinged-frame"), {"M": "8 N*m"}, "statics.small_load"),
        (starter_text("hinged-frame"), {"q": "6 N/m"}, "statics.small_load"),
        (starter_text("hinged-frame"), {"b": "2 mm"}, "statics.short_bar"),
        (starter_text("space-node"), {"points__D": [0, 0, 3000]}, "statics.short_bar"),
        (ROLLER, {}, "bodies.long_rolling"),
    ],
    ids=["truss", "node", "couple", "line-load", "bar", "rod", "rolling"],
)
def test_a_lost_unit_is_pointed_out(text, overrides, key):
    assert set(doubts(text, **overrides)) == {key}


def test_sound_problems_get_no_warning():
    texts = [starter_text(name) for name in STARTERS]
    texts += [random_text(kind, seed) for kind in ("truss", "concurrent-forces", "plane-forces") for seed in range(40)]
    assert [text for text in texts if doubts(text)] == []
