"""A professor's ranked wishes and comment. Each wish has a list of ranks, so that the form needs no script."""

from collections.abc import Iterator
from typing import Any, NamedTuple

from django import forms
from django.contrib.humanize.templatetags.humanize import ordinal
from django.http import QueryDict

import solver
from scheduler.domain.wishes.offers import Offer, Option, offers_in
from scheduler.domain.wishes.ranking import MOST, asked, read_wishes
from scheduler.models import PreferenceLink
from scheduler.templatetags.common import when

LONGEST_COMMENT = 2000


class Row(NamedTuple):
    offer: Offer
    rank: forms.BoundField
    value: forms.BoundField | None


class WishesForm(forms.Form):
    """``wished`` lists the wishes that the page opened with, so that one stored since is not taken to be dropped."""

    wished = forms.CharField(required=False, widget=forms.HiddenInput)
    comment = forms.CharField(
        label="Anything else that your chair should know?",
        required=False,
        max_length=LONGEST_COMMENT,
        widget=forms.Textarea({"rows": 3}),
        help_text="Only your chair and the scheduling staff can read it.",
    )

    def __init__(self, data: QueryDict | None, link: PreferenceLink) -> None:
        """A form that was sent without these fields leaves what is stored."""
        self._offers = {offer.key: offer for offer in offers_in(link.plan, link.professor)}
        stored = self._stored(link)
        self.most = max(MOST, len(stored))
        super().__init__(self._with_unseen(data, stored) if data and "wished" in data else None)
        self.initial = {"wished": " ".join(stored), "comment": link.comment}
        ranks = [("", "Not for me"), *((str(rank), f"{ordinal(rank)} wish") for rank in range(1, MOST + 2))]
        for key, offer in self._offers.items():
            self.fields[f"rank-{key}"] = forms.ChoiceField(
                label=offer.title, choices=ranks[: self.most + 1], required=False
            )
            self.fields[f"value-{key}"] = _value_field(offer)
        for rank, (key, values) in enumerate(stored.items(), 1):
            self.initial[f"rank-{key}"] = str(min(rank, MOST + 1))
            self.initial[f"value-{key}"] = values if self._offers[key].many else values[0]

    def _stored(self, link: PreferenceLink) -> dict[str, list[str]]:
        """The options of each stored wish, first wish first. One that no offer can say becomes an offer of its own."""
        found: dict[str, list[str]] = {}
        for each in read_wishes(link.professor):
            rule = asked(each.rule)
            readings = ((key, offer.values(rule)) for key, offer in self._offers.items() if key not in found)
            key, values = next((reading for reading in readings if reading[1]), (f"own{each.row.pk}", ["as-is"]))
            self._offers.setdefault(key, Offer(key, when(str(each)), "", {"as-is": Option("", rule)}))
            found[key] = values
        return found

    def _with_unseen(self, sent: QueryDict, stored: dict[str, list[str]]) -> QueryDict:
        data, seen = sent.copy(), str(sent["wished"]).split()
        for rank, (key, values) in enumerate(stored.items(), 1):
            if key not in seen and not data.get(f"rank-{key}"):
                data[f"rank-{key}"] = str(min(rank, MOST))
                data.setlist(f"value-{key}", values)
                self._offers = {key: self._offers[key]} | self._offers  # so that it wins a tie
        data["wished"] = " ".join(stored)
        return data

    def rows(self) -> list[Row]:
        """Those that are chosen come first, in their order."""
        rows = [
            Row(offer, self[f"rank-{key}"], self[f"value-{key}"] if offer.question else None)
            for key, offer in self._offers.items()
        ]
        return sorted(rows, key=lambda row: row.rank.value() or "z")

    def _chosen(self) -> Iterator[tuple[Offer, list[str]]]:
        for offer, rank, value in self.rows():
            if self.cleaned_data.get(rank.name):
                given = self.cleaned_data.get(value.name) if value else "as-is"
                yield offer, given if isinstance(given, list) else [given] if given else []

    def clean(self) -> dict[str, Any]:
        chosen = list(self._chosen())
        for key in self._offers.keys() - {offer.key for offer, _ in chosen}:
            self.errors.pop(f"value-{key}", None)
        for offer, values in chosen:
            if not values and f"value-{offer.key}" not in self.errors:
                self.add_error(f"value-{offer.key}", f"Choose {'at least ' * offer.many}one, or remove this wish.")
        if len(chosen) > self.most:
            self.add_error(None, f"Choose at most {self.most} wishes.")
        return self.cleaned_data

    def answer(self) -> tuple[list[solver.Rule] | None, str | None]:
        """The wishes in order, and the comment."""
        if not self.is_bound:
            return None, None
        comment = self.cleaned_data["comment"] if "comment" in self.data else None
        return [offer.rule(values) for offer, values in self._chosen()], comment


def _value_field(offer: Offer) -> forms.Field:
    choices = [
        (value, when(option.label) if option.rule.slots else option.label) for value, option in offer.options.items()
    ]
    options: dict[str, Any] = {"label": offer.question, "required": False}
    options["error_messages"] = {"invalid_choice": "That is no longer on offer. Choose again."}
    if offer.many:
        return forms.MultipleChoiceField(choices=choices, widget=forms.CheckboxSelectMultiple, **options)
    return forms.ChoiceField(
        choices=choices if offer.usual else [("", "Choose…"), *choices], initial=offer.usual, **options
    )
