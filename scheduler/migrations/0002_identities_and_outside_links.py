import json
from collections import defaultdict

import django.db.models.deletion
from django.db import migrations, models


def match_rows_by_name(apps, schema_editor):
    """Until now a snapshot had only names, so each is taken for the row that has that name today."""

    def stored(model):
        return apps.get_model("scheduler", model).objects.using(schema_editor.connection.alias).order_by()

    snapshots = defaultdict(set)
    for model, *columns in (
        ("Schedule", "plan", "snapshot"),
        ("Run", "plan", "snapshot"),
        ("DraftRun", "run__plan", "snapshot"),
        ("Step", "draft__schedule__plan", "snapshot_before"),
        ("Step", "draft__schedule__plan", "snapshot_after"),
    ):
        for plan, snapshot in stored(model).values_list(*columns).distinct():
            snapshots[plan].add(snapshot)
    for plan, digests in snapshots.items():
        rows = {
            kind: list(stored(kind).filter(plan=plan).values_list("pk", "name"))
            for kind in ("professor", "course", "room")
        }
        rows["section"] = list(stored("section").filter(plan=plan).values_list("pk", "course__name", "label"))
        for digest in digests:
            problem, found = json.loads(stored("Snapshot").get(pk=digest).problem), {}
            for kind, candidates in rows.items():
                parts = ("course", "label") if kind == "section" else ("name",)
                names = {tuple(record[part] for part in parts) for record in problem[f"{kind}s"]}
                found[kind] = [row for row in candidates if row[1:] in names]
            stored("Identities").create(plan_id=plan, snapshot_id=digest, rows=found)


class Migration(migrations.Migration):

    dependencies = [
        ('scheduler', '0001_initial'),
    ]

    operations = [
        migrations.CreateModel(
            name='OutsideLink',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('relation', models.CharField(max_length=20)),
                ('course', models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='+', to='scheduler.course')),
                ('other', models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='+', to='scheduler.course')),
            ],
        ),
        migrations.CreateModel(
            name='Identities',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('rows', models.JSONField()),
                ('plan', models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='+', to='scheduler.plan')),
                ('snapshot', models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='+', to='scheduler.snapshot')),
            ],
            options={
                'verbose_name_plural': 'identities',
                'constraints': [models.UniqueConstraint(fields=('plan', 'snapshot'), name='one_set_of_identities')],
            },
        ),
        migrations.RunPython(match_rows_by_name, migrations.RunPython.noop),
    ]
