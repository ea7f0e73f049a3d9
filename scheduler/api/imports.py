"""Importing: upload, preview, change the choices, confirm."""

from typing import Any

from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.parsers import MultiPartParser
from rest_framework.request import Request
from rest_framework.response import Response

from scheduler import access
from scheduler.api.base import Id, Resource
from scheduler.api.parsing import PlainJSONParser
from scheduler.domain import imports
from scheduler.domain.errors import Invalid
from scheduler.domain.imports import PlanImport
from scheduler.models import Department, Plan, Upload
from solver.rules.sentences import sentence
from termfiles.registrar import Role
from termfiles.registrar.proposals.safeguards.kinds import TITLES


def _sentences(**options: Any) -> serializers.ListField:
    return serializers.ListField(child=serializers.CharField(), **options)


class FilesSerializer(serializers.Serializer[Any]):
    files = serializers.ListField(child=serializers.FileField(), help_text="Exports, or a term's files or workbook.")
    plan = Id(queryset=Plan.objects.all(), required=False, help_text="The plan to import into.")
    department = Id(queryset=Department.objects.all(), required=False, help_text="Instead, the file names the term.")
    campus = serializers.BooleanField(required=False, help_text="Instead, for admins: split it between departments.")


class ChoicesSerializer(serializers.Serializer[Any]):
    department_name = serializers.CharField(required=False, help_text="Of the new department that an admin imports.")
    departments = serializers.DictField(
        child=serializers.CharField(),
        required=False,
        help_text="For a campus: each code's department. One name merges.",
    )
    term = serializers.CharField(required=False, help_text="The file's term to schedule; by default, the latest.")
    term_names = serializers.DictField(
        child=serializers.CharField(), required=False, help_text='What to store each as, by its name in the file or "".'
    )
    time_zone = serializers.CharField(required=False, help_text="Of a new term.")
    subjects = _sentences(required=False, help_text="The subject codes to keep; by default, all.")
    columns = serializers.DictField(
        child=serializers.DictField(child=serializers.ChoiceField(list(Role))),
        required=False,
        help_text="Corrected roles, by a layout's signature and then a column's position.",
    )
    accept_doubts = serializers.BooleanField(required=False, help_text="Import a reading that doesn't add up.")
    remove_unlisted = serializers.BooleanField(required=False, help_text="Remove stored sections that the file lacks.")
    excuse_conflicts = serializers.BooleanField(required=False, help_text="Pin what conflicts with stored records.")
    without = serializers.ListField(
        child=serializers.ChoiceField(list(TITLES)), required=False, help_text="The safeguards to switch off."
    )


class ImportSerializer(serializers.ModelSerializer[Upload]):
    plan = serializers.SerializerMethodField(help_text="Null until confirmed, and for a whole campus.")
    term = serializers.IntegerField(source="imported_into.term_id", allow_null=True, help_text="Null until confirmed.")
    campus = serializers.BooleanField(source="for_campus")
    outcome = _sentences(help_text="What confirming did. Empty if it changed nothing.")

    class Meta:
        model = Upload
        fields = ["id", "name", "department", "created_at", "plan", "term", "campus", "schedule", "outcome"]

    def get_plan(self, upload: Upload) -> int | None:
        return None if upload.for_campus else upload.imported_into_id


class ColumnSerializer(serializers.Serializer[Any]):
    position = serializers.IntegerField()
    header = serializers.CharField()
    samples = _sentences()
    role = serializers.ChoiceField(list(Role))


class LayoutSerializer(serializers.Serializer[Any]):
    where = serializers.CharField()
    signature = serializers.CharField()
    columns = ColumnSerializer(many=True)


class ChangeSerializer(serializers.Serializer[Any]):
    action = serializers.CharField(help_text="created, changed or removed")
    kind = serializers.CharField()
    name = serializers.CharField()
    values = serializers.ListField(child=_sentences(), help_text="Triples of what, before and after.")


class SafeguardSerializer(serializers.Serializer[Any]):
    key = serializers.CharField()
    title = serializers.CharField()
    on = serializers.BooleanField()
    sentences = _sentences(help_text="Its rules and pins.")


class TermImportSerializer(serializers.Serializer[Any]):
    found_as = serializers.CharField()
    name = serializers.CharField(source="plan.term.name")
    sections = serializers.IntegerField()
    changes = ChangeSerializer(many=True)
    exceptions = _sentences()
    doubts = _sentences()
    safeguards = SafeguardSerializer(many=True, help_text="The rules and pins that an export proposes.")
    rules_off = serializers.SerializerMethodField(help_text="Stored rules that it leaves with nothing to name.")

    def get_rules_off(self, part: PlanImport) -> list[str]:
        return list(map(sentence, part.rules_off))


class NoteSerializer(serializers.Serializer[Any]):
    skipped = serializers.BooleanField(help_text="Otherwise it is a doubt about something that is imported.")
    file = serializers.CharField()
    row = serializers.IntegerField(allow_null=True)
    reason = serializers.CharField()


class DoubtSerializer(serializers.Serializer[Any]):
    text = serializers.CharField(source="__str__")
    signature = serializers.CharField(source="layout.signature")
    mend = serializers.DictField(child=serializers.ChoiceField(list(Role)), help_text="Roles that may settle it.")
    stops = serializers.BooleanField(help_text="It must be settled or accepted before confirming.")


class FilingSerializer(serializers.Serializer[Any]):
    code = serializers.CharField(help_text="A value of the file's department or subject column.")
    name = serializers.CharField(source="department.name")
    department = serializers.IntegerField(source="department.pk", allow_null=True, help_text="Null if it is new.")
    courses = serializers.IntegerField()


class PreviewSerializer(serializers.Serializer[Any]):
    kind = serializers.CharField(help_text="term, schedule or export")
    errors = _sentences(help_text="It can't be confirmed while there are any.")  # type: ignore[assignment]
    layouts = LayoutSerializer(source="reading.layouts", many=True, default=list)
    doubts = DoubtSerializer(source="reading.doubts", many=True, default=list)
    departments = FilingSerializer(source="filings", many=True, help_text="Of a whole campus's export.")
    target = TermImportSerializer(allow_null=True)
    history = TermImportSerializer(many=True)
    notes = NoteSerializer(many=True)
    token = serializers.CharField()


class ConfirmationSerializer(serializers.Serializer[Any]):
    token = serializers.CharField(required=False, help_text="Refused as stale if this preview no longer holds.")


class Imports(Resource):
    model, serializer_class = Upload, ImportSerializer
    needs = dict.fromkeys(("retrieve", "preview"), access.Action.EDIT)
    parser_classes = [MultiPartParser]

    @extend_schema(request=FilesSerializer, responses={201: ImportSerializer})
    def create(self, request: Request) -> Response:
        """Upload files. Nothing is imported until it is confirmed."""
        access.require(self.user, self.needed)
        given = self.read(FilesSerializer)
        files, campus = given.pop("files"), given.pop("campus", False)
        if campus:
            access.require(self.user, access.Action.ADMINISTER)
        if campus and given:
            raise Invalid({"campus": ["Give a plan, a department or the campus, and only one."]})
        for owner in given.values():
            access.require(self.user, self.needed, owner)
        upload = imports.start_upload(self.user, imports.read_files(files), **given, campus=campus)
        return Response(ImportSerializer(upload).data, 201)

    def retrieve(self, request: Request, pk: int) -> Response:
        return Response(ImportSerializer(self.get_object()).data)

    def destroy(self, request: Request, pk: int) -> Response:
        """Discard an upload that is not confirmed."""
        imports.discard_upload(self.get_object())
        return Response(status=204)

    @extend_schema(responses=PreviewSerializer)
    @action(detail=True)
    def preview(self, request: Request, pk: int) -> Response:
        """What confirming would create, change, remove and skip."""
        return Response(PreviewSerializer(imports.preview_upload(self.user, self.get_object())).data)

    @extend_schema(request=ChoicesSerializer, responses=PreviewSerializer)
    @action(detail=True, methods=["post"], parser_classes=[PlainJSONParser])
    def choices(self, request: Request, pk: int) -> Response:
        """Change the choices that are named, and preview again."""
        imports.change_choices(self.get_object(), **self.read(ChoicesSerializer))
        return self.preview(request, pk)

    @extend_schema(request=ConfirmationSerializer)
    @action(detail=True, methods=["post"], parser_classes=[PlainJSONParser])
    def confirm(self, request: Request, pk: int) -> Response:
        """Import all of it, or nothing."""
        upload = imports.confirm_upload(self.user, self.get_object(), **self.read(ConfirmationSerializer))
        return Response(ImportSerializer(upload).data)
