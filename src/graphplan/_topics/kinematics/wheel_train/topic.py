"""`kind = "wheel-train"`: puts the working, the check and the figures together."""

from collections.abc import Iterator
from functools import partial

from graphplan._files.declared import undeclared
from graphplan._geometry import long_side
from graphplan._language.catalogue import say
from graphplan._topics.kinematics.instants import Instant
from graphplan._topics.kinematics.legend import LAWS, legend
from graphplan._topics.kinematics.marking import sizes_allowed, slip, swapped_terms
from graphplan._topics.kinematics.wheel_train.analytic import results
from graphplan._topics.kinematics.wheel_train.figure import draw_scheme, true_size
from graphplan._topics.kinematics.wheel_train.model import KEYS, Train, read
from graphplan._topics.kinematics.wheel_train.names import SCHEME, contact_name, variables
from graphplan._topics.kinematics.wheel_train.working import Working
from graphplan._topics.topic import Topic
from graphplan._worksheet.mark_scheme import Slip
from graphplan._worksheet.study import CALCULATED, RESULTS, VERDICT, Drawing, Page, Study

_LARGEST, _SMALLEST = 35.0, 21.0  # mm: the radii that the wheels should have


def solve(train: Train) -> Study:
    working = Working(train)
    sheet, moments, title = working.sheet, working.moments, say("motion.train.figure")
    size, rims = true_size(train), [wheel.radii[0] for wheel in train.wheels.values()]
    schemes = [
        Drawing(
            moment.figure(SCHEME),
            moment.title(title),
            partial(draw_scheme, train, moment),
            size,
            margin=65 + 75j,
            least=min(long_side(size) * max(_LARGEST / max(rims), _SMALLEST / min(rims)), 270),
            most=340,
        )
        for moment in moments
    ]
    contacts = {moment.name(contact_name(joint)) for moment in moments for joint in working.pairs}
    return Study(
        sheet,
        [*schemes, legend([*([one] for one in working.laws.statements), *working.laws.radii], (train.unit, "rad"))],
        results(train),
        say("motion.train.method"),
        working.findings,
        [name for name in sheet.results if name not in contacts],
        CALCULATED,
        [Page([*([one.name] for one in schemes), [LAWS, VERDICT], [RESULTS]])],
        least_sizes=dict.fromkeys(("m", "m/s", "m/s2", "rad", "rad/s", "rad/s2"), 1e-4),
        slips=lambda: [one for moment in moments for one in _slips(working, moment)],
        marking=partial(sizes_allowed, ("omega", "epsilon", "phi", "s_", "v_", "a_")),
    )


def _slips(working: Working, moment: Instant) -> Iterator[Slip]:
    train = working.train
    for joint, known, new in working.laws.links:
        radii = dict(zip(joint.listed.bodies, joint.listed.radii, strict=True))
        factors = [("sense", -1.0)]
        if joint.listed.pulley:
            factors.append(("pulley", 0.5 if radii[new] else 2.0))
        if all(radii.values()):
            factors.append(("inverted", (radii[new] / radii[known]) ** 2))
        for body, power in ((known, 1), (new, -1)):
            steps = train.wheels[body].radii if radii[body] else ()
            factors += [("step", (step / radii[body]) ** power) for step in steps if abs(step / radii[body] - 1) > 1e-9]
        names = [one.name for one in variables(train, new) if one.name in moment]
        for key, factor in factors:
            changes = {moment.name(name): factor * moment[name].value for name in names}
            yield Slip(say(f"motion.slip.{key}"), moment.name(variables(train, new)[1].name), changes)
    for name in train.points:
        yield from swapped_terms(moment, f"a_tau_{name}", f"a_n_{name}", f"a_{name}")
        yield slip(moment, "omega_unsquared", f"a_n_{name}", moment[f"v_{name}"].value)


TOPIC = Topic(undeclared(*KEYS), read, solve)
