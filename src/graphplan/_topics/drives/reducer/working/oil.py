"""The oil bath, and the fits."""

from functools import partial

from graphplan._language.catalogue import say
from graphplan._language.markup import Markup, literal
from graphplan._mechanics.standards.handbook import MM
from graphplan._topics.drives.reducer.working import tables
from graphplan._topics.drives.reducer.working.design import Design

_SHALLOWEST = 10 * MM


def choose_oil(design: Design) -> None:
    sheet = design.sheet
    oil = design.reducer.oil
    sheet.section(say("reducer.section.oil"), "mesh")
    sheet.say("reducer.say.bath", rate=oil.rate)
    volume = sheet.work("V_oil", "V", oil.rate * sheet["P_required"], "dm3", as_shown=True)
    sheet.say("reducer.say.depth")
    tooth = sheet.work("least.h_oil", "h", 2.25 * sheet["m"], "mm")
    sheet.take("h_oil", "h", partial(max, _SHALLOWEST), tooth, unit="mm", listed=tooth.value < _SHALLOWEST)
    number = tables.oil_for(oil.viscosity or 0)
    grade = literal(oil.grade) or (say("reducer.oil", number=number) if number else Markup())
    if oil.viscosity:
        sheet.say("reducer.say.viscosity", speed=sheet["v"], stress=sheet["sigma_H"], viscosity=oil.viscosity)
    if grade:
        sheet.say("reducer.say.grade", grade=grade)
    design.findings.append(say("reducer.found.oil_grade" if grade else "reducer.found.oil", volume=volume, grade=grade))
    sheet.say("reducer.say.fits")
