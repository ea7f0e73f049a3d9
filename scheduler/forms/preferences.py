"""What a professor answers through their link, and how long links stay open."""

from django import forms
from django.contrib.auth.models import User

from scheduler.domain.preference_links import save_answer
from scheduler.domain.records import Related
from scheduler.forms.records.base import RecordForm
from scheduler.forms.records.fields import DateField
from scheduler.forms.records.week import WeekField
from scheduler.forms.wishes import WishesForm
from scheduler.models import Course, Professor
from solver.problem import DAY_PARTS

LEVELS = [
    ("highest", "Best"),
    ("normal", "Fine"),
    ("least", "Rather not"),
    ("unavailable", "Can't"),
    ("", "No preference"),
]
WISHES = [("prefers", "Would like"), ("", "No preference"), ("avoids", "Rather not")]


class AnswerForm(RecordForm):
    """Holds the professor's own preferences and nothing else of their record."""

    unavailable = WeekField(label="Hours when you can't teach", required=False)
    ranking: WishesForm | None = None  # a valid one, to be saved in the same step

    class Meta(RecordForm.Meta):
        model = Professor
        fields = [*DAY_PARTS, "unavailable"]

    def lists(self) -> list[str]:
        return ["prefers", "avoids"]

    def set_up(self) -> None:
        for part in DAY_PARTS:
            self.fields[part] = forms.ChoiceField(choices=LEVELS, required=False, widget=forms.RadioSelect)
        wished = {course: wish for wish in self.lists() for course in self.initial[wish]}
        self._courses: list[Course] = sorted({*self.instance.courses.all(), *wished}, key=str)
        for course in self._courses:
            self.initial[f"wish-{course.pk}"] = wished.get(course, "")
            self.fields[f"wish-{course.pk}"] = forms.ChoiceField(
                label=f"{course} {course.title}".strip(), choices=WISHES, required=False, widget=forms.RadioSelect
            )

    def wishes(self) -> list[forms.BoundField]:
        return [self[f"wish-{course.pk}"] for course in self._courses]

    def related(self) -> Related:
        answers = {course: self.cleaned_data[f"wish-{course.pk}"] for course in self._courses}
        return {wish: [course for course, answer in answers.items() if answer == wish] for wish in self.lists()}

    def store(self, user: User | str) -> None:
        save_answer(user, self.instance, self.related(), *(self.ranking.answer() if self.ranking else ()))


class OpenLinksForm(forms.Form):
    last_day = DateField(label="Last day to answer")
