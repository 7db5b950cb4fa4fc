"""Measures how often `graphplan check` names a planted slip's step, and how often it blames sound work.

python tools/hand_accuracy.py [TRIALS_PER_SLIP [FIRST_SEED]]
"""

import itertools
import sys
import tempfile
from pathlib import Path

sys.path.insert(0, str(Path(__file__).parents[1] / "tests"))

from simulated_students import SLIPS, trial


def main(count=50, first=5000):
    named = total = 0
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        for slip in SLIPS:
            trials = (trial(seed, slip, folder) for seed in itertools.count(first))
            showing = list(itertools.islice((one for one in trials if one and one.shows), count))
            hits = sum(one.named in one.planted for one in showing)
            named, total = named + hits, total + count
            print(f"{slip:18} {hits} of {count}", flush=True)
        sound = [trial(seed, None, folder) for seed in range(first, first + 10 * count)]
    print(f"step named: {named} of {total} ({named / total:.1%})")
    print(f"sound work blamed: {sum(one.named is not None for one in sound)} of {len(sound)}")


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
