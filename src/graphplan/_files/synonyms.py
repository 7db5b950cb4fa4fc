"""Other words that people type for a file's own, in each of the five languages."""

from collections.abc import Collection

_OTHER_WORDS = {
    "pin": "pinned, pin support, pinned support, шарнирно-неподвижная, неподвижная, шарнірно-нерухома, нерухома",
    "roller": "rollers, roller support, шарнирно-подвижная, подвижная, каток, шарнірно-рухома, рухома, коток",
    "fixed": "clamp, clamped, built-in, encastre, fixed support, заделка, защемление, защемлення, затиснення",
    "clamp": "fixed, clamped, built-in, encastre, заделка, защемление, защемлення, затиснення",
    "cw": "clockwise, по часовой, по часовой стрелке, за годинниковою стрілкою, сағат тілімен, саат жебеси боюнча",
    "ccw": "counterclockwise, anticlockwise, против часовой, против часовой стрелки, проти годинникової стрілки, "
    "сағат тіліне қарсы, саат жебесине каршы",
    "up": "upward, upwards, вверх, вгору, угору, жоғары, өйдө",
    "down": "downward, downwards, вниз, униз, төмен, ылдый",
    "left": "leftward, to the left, влево, налево, вліво, ліворуч, солға, солго",
    "right": "rightward, to the right, вправо, направо, праворуч, оңға, оңго",
    "true": "yes, да, так, иә, ооба",
    "false": "no, нет, ні, жоқ, жок",
}


def meant_by(typed: str, options: Collection[str]) -> str | None:
    """The option that is this word but for spaces and hyphens, or that it is another word for."""
    for option in options:
        spellings = [option, *_OTHER_WORDS.get(option, "").split(", ")]
        if _squeezed(typed) in filter(None, map(_squeezed, spellings)):
            return option
    return None


def _squeezed(word: str) -> str:
    """A leading minus is a sign, as in -x, and stays."""
    word = word.casefold()
    return word[:1] + word[1:].replace(" ", "").replace("-", "").replace("_", "")
