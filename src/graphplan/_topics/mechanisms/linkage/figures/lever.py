"""Zhukovsky's lever with its arms, and its one equation."""

from graphplan._drawing import supports, symbols
from graphplan._drawing.blocks import Block, headed, paragraphs, side_by_side, stacked
from graphplan._drawing.lettering import NORMAL, SMALL
from graphplan._drawing.loads import draw_force
from graphplan._drawing.panels import Desk
from graphplan._drawing.primitives import MEDIUM, THICK, line
from graphplan._drawing.tables import table
from graphplan._geometry import unit
from graphplan._language.catalogue import Amount
from graphplan._language.markup import barred
from graphplan._language.units import PAPER_MM
from graphplan._topics.mechanisms.linkage.figures.forces import draw_arms, equation_text
from graphplan._topics.mechanisms.linkage.figures.plans import PlanDrawing
from graphplan._topics.mechanisms.linkage.results.analysis import Analysis
from graphplan._topics.mechanisms.linkage.working import cues
from graphplan._topics.mechanisms.linkage.working.construction.equilibrium import Lever
from graphplan._topics.mechanisms.linkage.working.construction.lever import ZhukovskyLever
from graphplan._topics.mechanisms.linkage.working.construction.plan import POLE
from graphplan._worksheet.record import Record

_MOMENT = f"N*{PAPER_MM}"
_MOST_ROWS = 22


def lever_block(lever: ZhukovskyLever, analysis: Analysis, desk: Desk, scale: float) -> Block:
    record = analysis.construction.record.replayed({lever.plan.scale: scale})
    drawing = PlanDrawing(desk, analysis.linkage, lever.plan, record)
    canvas = drawing.canvas
    pole = drawing.places[POLE]
    drawing.draw_bodies(THICK, hatched=False)
    for term in lever.plan.terms:
        if term.tip.name not in drawing.centres:
            with drawing.about(term):
                canvas.add(line(drawing.places[term.tail], drawing.places[term.tip], THICK))
    on_lines = {force.at for force in lever.forces}
    canvas.add(
        *(
            line(pole, at)
            for node, at in drawing.places.items()
            if node.name in drawing.centres and lever.plan.at(node) in on_lines and not _on_image(analysis, node.name)
        )
    )
    pivots = [supports.pivot(pole, way) for way in (-1j, 1j, -1, 1)]
    canvas.add(*pivots[canvas.clearest(pivots, 1.0)])
    drawing.name_points(NORMAL, fixed=False)
    canvas.add(*symbols.hinge(pole), on_top=True)
    for force in lever.forces[::-1]:
        if analysis.comparisons["F_bal"].tidy(record.number(force.name)):
            pen = THICK if force is lever.forces[-1] else MEDIUM
            with canvas.about(cues.applied(force), owner=force.link):
                draw_force(
                    canvas,
                    record[force.at],
                    unit(force.vector(record)),
                    barred(desk.language.worded(force.symbol)),
                    pen=pen,
                )
    draw_arms(canvas, record, lever.moments.levers.values())
    turned = desk.language.markup(
        "linkage.text.turned_forces" if analysis.options.turn_forces else "linkage.text.turned_plan"
    )
    title = f"{desk.language.markup('linkage.title.lever')} ({turned})"
    return headed(desk.lettering, Block.of(canvas.finish("lever", scale)), title, desk.factor("v", scale, "m/s"))


def lever_working_block(lever: ZhukovskyLever, analysis: Analysis, desk: Desk, scale: float) -> Block:
    """The sum is taken with the arms as a ruler reads them, so the difference shown is that of a careful hand."""
    record = analysis.construction.record.replayed({lever.plan.scale: scale})
    language = desk.language
    lines = []
    for couple, force, length in lever.couples:
        size = language.amount(abs(record.number(force.name)), "N")
        lines.append(f"{language.worded(force.symbol)} = {language.worded(couple.symbol)}/{length} = {size}")
    tables = []
    by_ruler = 0.0
    for equation in lever.moments.equations:
        own = equation.terms[0][1]
        assert own is not None
        arms = [arm for _, arm in equation.terms[1:] if arm]
        moments = [record.number(arm.force.name) * desk.reading(record.number(arm.name)) for arm in arms]
        own_arm = record.number(own.name)
        by_ruler = -sum(moments) / (desk.reading(own_arm) or own_arm)
        tables.append(_moments_table(desk, record, arms, moments))
        lines.append(equation_text(desk, record, equation))
        lines.append(f"{own.symbol} = {desk.reading_text(abs(own_arm))}\u00a0{language.unit(PAPER_MM)}")
    lines += _verdict(analysis, desk, record, by_ruler)
    width = max([95.0, *(one.size.real for one in tables)])
    body = stacked([*tables, paragraphs(desk.lettering, lines, width, SMALL)], centred=False)
    return headed(desk.lettering, body, language.markup("linkage.title.lever_moments"))


def _moments_table(desk: Desk, record: Record, arms: list[Lever], moments: list[float]) -> Block:
    language = desk.language
    header = [
        language.markup("linkage.text.force"),
        language.own_unit("N"),
        f"{language.markup('linkage.text.arm')}, {language.unit(PAPER_MM)}",
        f"F·h, {language.own_unit(_MOMENT)}",
    ]
    rows = [
        [
            language.worded(arm.force.symbol),
            language.own_number(abs(record.number(arm.force.name)), "N"),
            f"{arm.symbol} = {desk.reading_text(abs(record.number(arm.name)))}",
            language.own_number(moment, _MOMENT),
        ]
        for arm, moment in zip(arms, moments, strict=True)
    ]
    rows.append(["Σ", "", "", language.own_number(sum(moments), _MOMENT)])
    most = _MOST_ROWS if len(rows) <= _MOST_ROWS else (len(rows) + 1) // 2
    starts = range(0, len(rows), most)
    return side_by_side([table(desk, header, rows[at : at + most], f"lever-table-{at}") for at in starts], 3)


def _verdict(analysis: Analysis, desk: Desk, record: Record, by_ruler: float) -> list[str]:
    language = desk.language
    tidy = analysis.comparisons["F_bal"].tidy
    by_polygons = tidy(record.number("F_bal"))
    difference = language.fixed(100 * abs(by_ruler / by_polygons - 1), 2) if by_polygons else "—"
    power = analysis.comparisons["P_drive"].tidy(record.number("P_drive"))
    name = language.markup("linkage.symbol.balancing_force")
    return [
        language.markup("linkage.text.by_lever", symbol=name, value=Amount(abs(tidy(by_ruler)), "N")),
        language.markup("linkage.text.by_polygons", value=Amount(abs(by_polygons), "N"), difference=difference),
        language.markup("linkage.text.power", value=Amount(power, "W")),
    ]


def _on_image(analysis: Analysis, centre: str) -> bool:
    """Whether a centre of mass lies on its bar, so that its image is on a line of the lever already."""
    link = analysis.linkage.links[analysis.linkage.owners[centre]]
    along = [link.points[name].real for name in link.body_points if not link.points[name].imag]
    return not link.points[centre].imag and min(along) <= link.points[centre].real <= max(along)
