"""The form that starts a run."""

from typing import Any

from django import forms
from django.conf import settings
from django.db.models import Q

from scheduler.domain.problems import read_settings
from scheduler.domain.runs.starting import MOST_SEED, default_time_limit
from scheduler.domain.runs.starts import Start, find_starts, name_start
from scheduler.models import Plan, Run, Schedule
from solver import Algorithm, Keep
from solver.starts import CHANGE_COSTS

KEEP_LABELS = {
    Keep.FRESH: "Fresh start: anything may change",
    Keep.SOME: "Change what helps",
    Keep.MOST: "Change only what helps a lot",
    Keep.NEEDED: "Only what is needed",
}
ALGORITHM_LABELS = {Algorithm.CSA: "Default", Algorithm.THESIS: "As in the thesis"}
ADVANCED = ("algorithm", "seed", "workers")


class RunForm(forms.Form):
    """Its cleaned data are the options of ``start_run``. One that is left blank has its default."""

    start = forms.ChoiceField(label="Starting schedule", required=False)
    keep = forms.ChoiceField(
        label="How much may change",
        choices=list(KEEP_LABELS.items()),
        widget=forms.RadioSelect,
        required=False,
        help_text=(
            "Any class that isn't pinned can get another professor or time. To help, that must win back "
            f"{CHANGE_COSTS[Keep.SOME]} points of missed preferences; to help a lot, {CHANGE_COSTS[Keep.MOST]}."
        ),
    )
    tolerance = forms.DecimalField(
        min_value=0,
        max_value=999,
        decimal_places=5,
        required=False,
        help_text="Credits that a load may be above or below its target.",
    )
    time_limit = forms.FloatField(
        min_value=0, required=False, help_text="In seconds. It ends sooner if it proves its result best."
    )
    allow_staff = forms.BooleanField(
        label="Sections may be left to Staff", required=False, help_text="They are listed as the hiring need."
    )
    offer_alternatives = forms.BooleanField(
        label="Offer other timetables to compare",
        required=False,
        help_text="Fewest changes, best for professors and best for students. They take half of the time.",
    )
    algorithm = forms.ChoiceField(choices=list(ALGORITHM_LABELS.items()), required=False)
    seed = forms.IntegerField(min_value=0, max_value=MOST_SEED, required=False, help_text="Another seed, another try.")
    workers = forms.IntegerField(min_value=1, required=False, help_text="Each tries its own seed, and the best wins.")

    def __init__(self, plan: Plan, data: Any = None, preset: dict[str, str] | None = None) -> None:
        super().__init__(data)
        wanted = str((data or preset or {}).get("start", ""))
        own, past = find_starts(plan, int(wanted) if wanted.isdecimal() and len(wanted) < 18 else None)
        self._schedules = {str(each.pk): each for each in (*own, *past)}
        groups = [
            ("Earlier terms", [(str(each.pk), name_start(plan, each)) for each in past]),
            ("This term", [(str(each.pk), _describe(each)) for each in own]),
        ]
        plain = [(Start.GIVEN, "The term's own, from Sections"), (Start.EMPTY, "None")]
        self.fields["start"].choices = [*plain, *(group for group in groups if group[1])]  # type: ignore[attr-defined]
        self.fields["time_limit"].widget.attrs["max"] = settings.RUN_MOST_SECONDS
        self.fields["workers"].widget.attrs["max"] = settings.RUN_MOST_WORKERS
        start = wanted or _usual_start(plan, past)
        self.initial = {
            "start": start,
            "keep": Keep.NEEDED if start == str(plan.published_id) else Keep.FRESH,  # people rely on what is published
            "tolerance": read_settings(plan).tolerance,
            "time_limit": default_time_limit(),
            "allow_staff": plan.allow_staff,
            "seed": 0,
            "workers": 1,
            **(preset or {}),
        }

    def clean_start(self) -> Schedule | Start:
        chosen = self.cleaned_data["start"] or Start.GIVEN
        return self._schedules.get(chosen) or Start(chosen)

    def options(self) -> dict[str, Any]:
        return {name: value for name, value in self.cleaned_data.items() if value not in (None, "")}

    @property
    def shows_advanced(self) -> bool:
        return any(name in self.errors for name in ADVANCED)


def preset_like(run: Run) -> dict[str, str]:
    """A run's options, to try again. Tolerance and Staff are left to the term, where they may have been mended."""
    own, past = find_starts(run.plan)
    starts = {name_start(run.plan, each): str(each.pk) for each in (*past, *reversed(own))}
    starts |= {name_start(run.plan, each): each.value for each in Start}
    start = {"start": starts[run.start_name]} if run.start_name in starts else {}
    offers = {"offer_alternatives": "on"} if run.offer_alternatives else {}
    return start | {"keep": run.keep, "time_limit": f"{run.time_limit:g}"} | offers


def _describe(schedule: Schedule) -> str:
    standing = f"penalty {schedule.penalty}" if schedule.valid else "not valid"
    return f"{schedule.name} ({schedule.get_state_display().lower()}, {standing})"


def _usual_start(plan: Plan, past: list[Schedule]) -> str:
    """What people expect to be kept: the version in force, else the times under Sections, else last term's."""
    if plan.published_id:
        return str(plan.published_id)
    has_own = plan.sections.filter(~Q(meetings__in=["", "none"]), pin_time=False).exists()
    return str(past[0].pk) if past and not has_own else Start.GIVEN
