"""A professor."""

from decimal import Decimal

from scheduler.forms.records.base import LevelsForm, RecordForm
from scheduler.forms.records.pickers import offer_courses, pick_many
from scheduler.forms.records.week import WeekField
from scheduler.models import Professor
from solver.problem import DAY_PARTS


class ProfessorForm(LevelsForm):
    unavailable = WeekField(label="Unavailable times", required=False)
    courses = pick_many("Can teach", "A run gives them only these courses.")
    prefers = pick_many("Would like to teach")
    avoids = pick_many("Would rather not teach")

    class Meta(RecordForm.Meta):
        model = Professor
        fields = [
            *("name", "email", "campus_id", "department", "active", "tolerance", "unavailable"),
            *("credit_target", "release_credits", "adjunct", *DAY_PARTS),
        ]
        labels = {
            "active": "Still teaches here",
            "adjunct": "Adjunct: the target is a maximum",
            "tolerance": "Personal tolerance",
        }
        help_texts = {
            "email": "For their preference link.",
            "campus_id": "Tells namesakes in other departments apart.",
            "active": "Untick for someone who has left. They lose their pins and teams, and aren't rolled forward.",
            "credit_target": "Credits they should teach this term.",
            "release_credits": "Taken off the target, for chairing or research.",
            "tolerance": "Credits off target allowed. Blank uses the term's.",
        }

    def set_up(self) -> None:
        super().set_up()
        self.fields["release_credits"].required = False
        for name in ("courses", "prefers", "avoids"):
            offer_courses(self.fields[name], self.instance.plan)

    def clean_release_credits(self) -> Decimal:
        return self.cleaned_data["release_credits"] or Decimal(0)
