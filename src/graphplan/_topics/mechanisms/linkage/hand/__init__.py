"""What a hand-drawn linkage can be checked on."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from graphplan._drawing.panels import Chapter, Desk
from graphplan._drawing.settings import SheetSettings
from graphplan._topics.mechanisms.linkage.hand.papers import Papers
from graphplan._topics.mechanisms.linkage.hand.slips import usual_slips
from graphplan._topics.mechanisms.linkage.hand.steps import Steps
from graphplan._topics.mechanisms.linkage.hand.values import Results
from graphplan._topics.mechanisms.linkage.options import FixedScale
from graphplan._topics.mechanisms.linkage.study import Study
from graphplan._worksheet.mark_scheme import MarkScheme


def mark_scheme(study: Study) -> MarkScheme:
    def chapters(desk: Desk, settings: SheetSettings, wanted: Mapping[str, float | None]) -> Sequence[Chapter]:
        from graphplan._topics.mechanisms.linkage.figures.chapters import linkage_chapters

        figures = tuple("forces" if name.startswith(("forces", "group")) else name for name in wanted)
        scales = {name: FixedScale(scale, "", settings.place) for name, scale in wanted.items() if scale}
        options = replace(study.options, figures=figures or ("velocity", "acceleration"), scales=scales)
        return linkage_chapters(replace(study, options=options), desk)

    steps = Steps(study.construction.record)
    results, papers = Results(study, steps), Papers(study, steps).papers()
    return MarkScheme(
        steps.record, results.values(), results.usual_values(), papers, usual_slips(study.construction), chapters
    )
