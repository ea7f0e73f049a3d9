import datetime
import django.core.validators
import django.db.models.deletion
import scheduler.models.base
import scheduler.models.campus
from decimal import Decimal
from django.conf import settings
from django.db import migrations, models


class Migration(migrations.Migration):

    initial = True

    dependencies = [
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        migrations.CreateModel(
            name='Department',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('revision', models.PositiveIntegerField(default=1, editable=False)),
                ('name', models.CharField(max_length=200, unique=True)),
            ],
            options={
                'ordering': ['name'],
            },
        ),
        migrations.CreateModel(
            name='Schedule',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('revision', models.PositiveIntegerField(default=1, editable=False)),
                ('name', models.CharField(max_length=200)),
                ('state', models.CharField(choices=[('result', 'Run result'), ('imported', 'Imported'), ('draft', 'Draft'), ('submitted', 'Submitted'), ('returned', 'Returned'), ('approved', 'Approved'), ('published', 'Published')], max_length=10)),
                ('version', models.PositiveIntegerField(editable=False, null=True)),
                ('placements', models.TextField()),
                ('start', models.TextField()),
                ('valid', models.BooleanField()),
                ('penalty', models.BigIntegerField()),
                ('professor_penalties', models.JSONField(editable=False, null=True)),
                ('created_at', models.DateTimeField(auto_now_add=True)),
                ('created_by', models.ForeignKey(null=True, on_delete=django.db.models.deletion.SET_NULL, related_name='+', to=settings.AUTH_USER_MODEL)),
            ],
            options={
                'ordering': ['-pk'],
            },
        ),
        migrations.CreateModel(
            name='Plan',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('revision', models.PositiveIntegerField(default=1, editable=False)),
                ('weights', models.JSONField(blank=True, default=dict)),
                ('tolerance', models.DecimalField(decimal_places=5, default=Decimal('1'), max_digits=9, validators=[django.core.validators.MinValueValidator(Decimal('0'))])),
                ('afternoon_starts', models.TimeField(default=datetime.time(12, 0))),
                ('evening_starts', models.TimeField(default=datetime.time(17, 0))),
                ('allow_staff', models.BooleanField(default=False)),
                ('max_at_once', models.PositiveIntegerField(blank=True, null=True, validators=[django.core.validators.MinValueValidator(1)])),
                ('department', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='plans', to='scheduler.department')),
            ],
            options={
                'ordering': ['term', 'department'],
            },
        ),
        migrations.CreateModel(
            name='Snapshot',
            fields=[
                ('digest', models.CharField(max_length=64, primary_key=True, serialize=False)),
                ('problem', models.TextField()),
            ],
        ),
        migrations.CreateModel(
            name='Term',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('revision', models.PositiveIntegerField(default=1, editable=False)),
                ('name', models.CharField(max_length=200, unique=True)),
                ('starts_on', models.DateField(blank=True, null=True, verbose_name='first day of classes')),
                ('ends_on', models.DateField(blank=True, null=True, verbose_name='last day of classes')),
                ('time_zone', models.CharField(default=scheduler.models.campus.campus_time_zone, max_length=64, validators=[scheduler.models.campus.validate_time_zone])),
            ],
            options={
                'ordering': [models.OrderBy(models.F('starts_on'), descending=True, nulls_first=True), '-pk'],
            },
        ),
        migrations.CreateModel(
            name='Worker',
            fields=[
                ('name', models.CharField(max_length=255, primary_key=True, serialize=False)),
                ('heard_at', models.DateTimeField()),
            ],
        ),
        migrations.CreateModel(
            name='ApiToken',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('name', models.CharField(max_length=200)),
                ('digest', models.CharField(max_length=64, unique=True)),
                ('created_at', models.DateTimeField(auto_now_add=True)),
                ('last_used_on', models.DateField(null=True)),
                ('user', models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='api_tokens', to=settings.AUTH_USER_MODEL)),
            ],
            options={
                'ordering': ['-pk'],
            },
        ),
        migrations.CreateModel(
            name='Draft',
            fields=[
                ('schedule', models.OneToOneField(on_delete=django.db.models.deletion.CASCADE, primary_key=True, related_name='draft', serialize=False, to='scheduler.schedule')),
                ('pins', models.TextField(default='[]')),
                ('position', models.PositiveIntegerField(default=0)),
                ('tolerance', models.DecimalField(decimal_places=5, max_digits=9, null=True, validators=[django.core.validators.MinValueValidator(Decimal('0'))])),
                ('allow_staff', models.BooleanField(null=True)),
                ('reasons', models.JSONField(default=dict)),
            ],
        ),
        migrations.AddField(
            model_name='schedule',
            name='plan',
            field=models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='schedules', to='scheduler.plan'),
        ),
        migrations.CreateModel(
            name='Run',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('number', models.PositiveIntegerField()),
                ('created_at', models.DateTimeField(auto_now_add=True)),
                ('from_records', models.BooleanField()),
                ('start', models.TextField()),
                ('start_name', models.CharField(max_length=200)),
                ('keep', models.CharField(choices=[('fresh', 'fresh'), ('some', 'some'), ('most', 'most'), ('needed', 'needed')], max_length=10)),
                ('algorithm', models.CharField(choices=[('csa', 'csa'), ('thesis', 'thesis')], max_length=10)),
                ('time_limit', models.FloatField()),
                ('seed', models.BigIntegerField()),
                ('workers', models.PositiveSmallIntegerField()),
                ('state', models.CharField(choices=[('queued', 'Queued'), ('running', 'Running'), ('finished', 'Finished'), ('stopped', 'Stopped'), ('interrupted', 'Interrupted'), ('failed', 'Failed')], db_index=True, default='queued', max_length=11)),
                ('stop_requested', models.BooleanField(default=False)),
                ('started_at', models.DateTimeField(null=True)),
                ('ended_at', models.DateTimeField(null=True)),
                ('note', models.TextField(blank=True)),
                ('status', models.CharField(blank=True, choices=[('optimal', 'optimal'), ('valid', 'valid'), ('infeasible', 'infeasible'), ('unknown', 'unknown')], max_length=10)),
                ('lower_bound', models.BigIntegerField(null=True)),
                ('seconds', models.FloatField(default=0)),
                ('reasons', models.JSONField(default=list)),
                ('warnings', models.JSONField(default=list)),
                ('created_by', models.ForeignKey(null=True, on_delete=django.db.models.deletion.SET_NULL, related_name='+', to=settings.AUTH_USER_MODEL)),
                ('schedule', models.OneToOneField(null=True, on_delete=django.db.models.deletion.SET_NULL, related_name='run', to='scheduler.schedule')),
                ('plan', models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='runs', to='scheduler.plan')),
                ('snapshot', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='runs', to='scheduler.snapshot')),
            ],
            options={
                'ordering': ['-pk'],
            },
        ),
        migrations.AddField(
            model_name='plan',
            name='published',
            field=models.OneToOneField(editable=False, null=True, on_delete=django.db.models.deletion.SET_NULL, related_name='+', to='scheduler.schedule'),
        ),
        migrations.CreateModel(
            name='LogEntry',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('who', models.TextField()),
                ('action', models.TextField()),
                ('subject', models.TextField()),
                ('changes', models.JSONField(default=list)),
                ('at', models.DateTimeField(auto_now_add=True)),
                ('user', models.ForeignKey(null=True, on_delete=django.db.models.deletion.SET_NULL, related_name='+', to=settings.AUTH_USER_MODEL)),
                ('plan', models.ForeignKey(null=True, on_delete=django.db.models.deletion.SET_NULL, related_name='log', to='scheduler.plan')),
            ],
            options={
                'verbose_name_plural': 'log entries',
                'ordering': ['-pk'],
            },
        ),
        migrations.CreateModel(
            name='Course',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('revision', models.PositiveIntegerField(default=1, editable=False)),
                ('morning', models.CharField(blank=True, choices=[('', 'No preference'), ('highest', 'Highest'), ('normal', 'Normal'), ('least', 'Least'), ('unavailable', 'Unavailable')], max_length=11)),
                ('afternoon', models.CharField(blank=True, choices=[('', 'No preference'), ('highest', 'Highest'), ('normal', 'Normal'), ('least', 'Least'), ('unavailable', 'Unavailable')], max_length=11)),
                ('evening', models.CharField(blank=True, choices=[('', 'No preference'), ('highest', 'Highest'), ('normal', 'Normal'), ('least', 'Least'), ('unavailable', 'Unavailable')], max_length=11)),
                ('levels_suggested', models.BooleanField(default=False, editable=False)),
                ('name', models.CharField(max_length=200)),
                ('title', models.CharField(blank=True, max_length=200)),
                ('department', models.CharField(blank=True, max_length=200)),
                ('credits', models.DecimalField(decimal_places=5, max_digits=9, validators=[django.core.validators.MinValueValidator(Decimal('0'))])),
                ('room_features', models.JSONField(blank=True, default=list)),
                ('time_slots', models.JSONField(blank=True, default=list)),
                ('incompatible', models.ManyToManyField(blank=True, to='scheduler.course')),
                ('take_together', models.ManyToManyField(blank=True, to='scheduler.course')),
                ('plan', models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='courses', to='scheduler.plan')),
            ],
            options={
                'ordering': ['name'],
            },
        ),
        migrations.CreateModel(
            name='BlockedTime',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('revision', models.PositiveIntegerField(default=1, editable=False)),
                ('name', models.CharField(max_length=200)),
                ('meetings', models.TextField(validators=[scheduler.models.base.validate_meetings])),
                ('plan', models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='blocked_times', to='scheduler.plan')),
            ],
            options={
                'ordering': ['name', 'meetings'],
            },
        ),
        migrations.CreateModel(
            name='Professor',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('revision', models.PositiveIntegerField(default=1, editable=False)),
                ('morning', models.CharField(blank=True, choices=[('', 'No preference'), ('highest', 'Highest'), ('normal', 'Normal'), ('least', 'Least'), ('unavailable', 'Unavailable')], max_length=11)),
                ('afternoon', models.CharField(blank=True, choices=[('', 'No preference'), ('highest', 'Highest'), ('normal', 'Normal'), ('least', 'Least'), ('unavailable', 'Unavailable')], max_length=11)),
                ('evening', models.CharField(blank=True, choices=[('', 'No preference'), ('highest', 'Highest'), ('normal', 'Normal'), ('least', 'Least'), ('unavailable', 'Unavailable')], max_length=11)),
                ('levels_suggested', models.BooleanField(default=False, editable=False)),
                ('name', models.CharField(max_length=200)),
                ('campus_id', models.CharField(blank=True, max_length=64, verbose_name='campus ID')),
                ('email', models.EmailField(blank=True, max_length=254)),
                ('department', models.CharField(blank=True, max_length=200, verbose_name='home department')),
                ('active', models.BooleanField(default=True)),
                ('credit_target', models.DecimalField(decimal_places=5, max_digits=9, validators=[django.core.validators.MinValueValidator(Decimal('0'))])),
                ('release_credits', models.DecimalField(decimal_places=5, default=Decimal('0'), max_digits=9, validators=[django.core.validators.MinValueValidator(Decimal('0'))])),
                ('tolerance', models.DecimalField(blank=True, decimal_places=5, max_digits=9, null=True, validators=[django.core.validators.MinValueValidator(Decimal('0'))])),
                ('adjunct', models.BooleanField(default=False)),
                ('unavailable', models.TextField(blank=True, validators=[scheduler.models.base.validate_meetings])),
                ('avoids', models.ManyToManyField(blank=True, related_name='avoided_by', to='scheduler.course')),
                ('plan', models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='professors', to='scheduler.plan')),
                ('prefers', models.ManyToManyField(blank=True, related_name='preferred_by', to='scheduler.course')),
            ],
            options={
                'ordering': ['name'],
            },
        ),
        migrations.CreateModel(
            name='PreferenceLink',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('token', models.CharField(max_length=64, null=True, unique=True)),
                ('expires_at', models.DateTimeField()),
                ('mailed_at', models.DateTimeField(null=True)),
                ('answered_at', models.DateTimeField(null=True)),
                ('plan', models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='preference_links', to='scheduler.plan')),
                ('professor', models.OneToOneField(on_delete=django.db.models.deletion.CASCADE, related_name='preference_link', to='scheduler.professor')),
            ],
        ),
        migrations.AddField(
            model_name='course',
            name='professors',
            field=models.ManyToManyField(blank=True, related_name='courses', to='scheduler.professor'),
        ),
        migrations.CreateModel(
            name='CalendarFeed',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('name', models.CharField(max_length=200)),
                ('token', models.CharField(max_length=64, unique=True)),
                ('plan', models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='calendar_feeds', to='scheduler.plan')),
                ('professor', models.OneToOneField(on_delete=django.db.models.deletion.CASCADE, related_name='calendar_feed', to='scheduler.professor')),
            ],
        ),
        migrations.CreateModel(
            name='RollForward',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('source_name', models.TextField()),
                ('copied', models.JSONField(default=dict)),
                ('skipped', models.JSONField(default=list)),
                ('notes', models.JSONField(default=list)),
                ('at', models.DateTimeField(auto_now_add=True)),
                ('plan', models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='roll_forwards', to='scheduler.plan')),
                ('source', models.ForeignKey(null=True, on_delete=django.db.models.deletion.SET_NULL, related_name='rolled_into', to='scheduler.plan')),
            ],
            options={
                'ordering': ['-pk'],
            },
        ),
        migrations.CreateModel(
            name='Room',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('revision', models.PositiveIntegerField(default=1, editable=False)),
                ('name', models.CharField(max_length=200)),
                ('seats', models.PositiveIntegerField()),
                ('features', models.JSONField(blank=True, default=list)),
                ('plan', models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='rooms', to='scheduler.plan')),
            ],
            options={
                'ordering': ['name'],
            },
        ),
        migrations.CreateModel(
            name='Search',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('seed', models.BigIntegerField()),
                ('state', models.CharField(choices=[('queued', 'Queued'), ('running', 'Running'), ('finished', 'Finished'), ('withdrawn', 'Withdrawn'), ('closed', 'Closed'), ('lost', 'Lost'), ('failed', 'Failed')], db_index=True, default='queued', max_length=10)),
                ('heard_at', models.DateTimeField(null=True)),
                ('stage', models.CharField(blank=True, max_length=10)),
                ('seconds', models.FloatField(default=0)),
                ('trail', models.JSONField(default=list)),
                ('best', models.TextField(blank=True)),
                ('lower_bound', models.BigIntegerField(null=True)),
                ('status', models.CharField(blank=True, max_length=10)),
                ('reasons', models.JSONField(default=list)),
                ('warnings', models.JSONField(default=list)),
                ('run', models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='searches', to='scheduler.run')),
            ],
            options={
                'verbose_name_plural': 'searches',
                'ordering': ['pk'],
            },
        ),
        migrations.CreateModel(
            name='Section',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('revision', models.PositiveIntegerField(default=1, editable=False)),
                ('label', models.CharField(max_length=200, verbose_name='section')),
                ('staff', models.BooleanField(default=False)),
                ('meetings', models.TextField(blank=True, validators=[scheduler.models.base.validate_meetings])),
                ('pin_professor', models.BooleanField(default=False)),
                ('pin_time', models.BooleanField(default=False)),
                ('pin_room', models.BooleanField(default=False)),
                ('load', models.DecimalField(blank=True, decimal_places=5, max_digits=9, null=True, validators=[django.core.validators.MinValueValidator(Decimal('0'))])),
                ('enrollment', models.PositiveIntegerField(default=0)),
                ('starts_on', models.DateField(blank=True, null=True, verbose_name='first day')),
                ('ends_on', models.DateField(blank=True, null=True, verbose_name='last day')),
                ('course', models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='sections', to='scheduler.course')),
                ('cross_listed_with', models.ForeignKey(blank=True, null=True, on_delete=django.db.models.deletion.SET_NULL, related_name='also_listed_as', to='scheduler.section')),
                ('plan', models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='sections', to='scheduler.plan')),
                ('room', models.ForeignKey(blank=True, null=True, on_delete=django.db.models.deletion.SET_NULL, related_name='sections', to='scheduler.room')),
            ],
            options={
                'ordering': ['course__name', 'label'],
            },
        ),
        migrations.CreateModel(
            name='Slot',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('revision', models.PositiveIntegerField(default=1, editable=False)),
                ('meetings', models.TextField(validators=[scheduler.models.base.validate_meetings])),
                ('credits', models.DecimalField(decimal_places=5, max_digits=9, validators=[django.core.validators.MinValueValidator(Decimal('0'))])),
                ('active', models.BooleanField(default=True)),
                ('plan', models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='slots', to='scheduler.plan')),
            ],
            options={
                'verbose_name': 'time slot',
                'ordering': ['credits', 'meetings'],
            },
        ),
        migrations.AddField(
            model_name='schedule',
            name='snapshot',
            field=models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='schedules', to='scheduler.snapshot'),
        ),
        migrations.CreateModel(
            name='Proposal',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('plan', models.OneToOneField(on_delete=django.db.models.deletion.CASCADE, related_name='+', to='scheduler.plan')),
                ('snapshot', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='+', to='scheduler.snapshot')),
            ],
        ),
        migrations.CreateModel(
            name='Teaching',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('share', models.DecimalField(blank=True, decimal_places=5, max_digits=9, null=True, validators=[django.core.validators.MinValueValidator(Decimal('0'))])),
                ('professor', models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='teachings', to='scheduler.professor')),
                ('section', models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='teachings', to='scheduler.section')),
            ],
            options={
                'ordering': ['pk'],
            },
        ),
        migrations.AddField(
            model_name='section',
            name='professors',
            field=models.ManyToManyField(blank=True, related_name='sections', through='scheduler.Teaching', to='scheduler.professor'),
        ),
        migrations.AddField(
            model_name='plan',
            name='term',
            field=models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='plans', to='scheduler.term'),
        ),
        migrations.CreateModel(
            name='Holiday',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('revision', models.PositiveIntegerField(default=1, editable=False)),
                ('name', models.CharField(max_length=200)),
                ('starts_on', models.DateField(verbose_name='first day')),
                ('ends_on', models.DateField(verbose_name='last day')),
                ('term', models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='holidays', to='scheduler.term')),
            ],
            options={
                'ordering': ['starts_on', 'pk'],
            },
        ),
        migrations.CreateModel(
            name='Transition',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('state', models.CharField(choices=[('result', 'Run result'), ('imported', 'Imported'), ('draft', 'Draft'), ('submitted', 'Submitted'), ('returned', 'Returned'), ('approved', 'Approved'), ('published', 'Published')], max_length=10)),
                ('who', models.TextField()),
                ('comment', models.TextField(blank=True)),
                ('exceptions', models.JSONField(default=list)),
                ('at', models.DateTimeField(auto_now_add=True)),
                ('schedule', models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='transitions', to='scheduler.schedule')),
            ],
            options={
                'ordering': ['pk'],
            },
        ),
        migrations.CreateModel(
            name='Upload',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('name', models.CharField(max_length=200)),
                ('choices', models.JSONField(default=dict)),
                ('created_at', models.DateTimeField(auto_now_add=True)),
                ('outcome', models.JSONField(default=list)),
                ('created_by', models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='+', to=settings.AUTH_USER_MODEL)),
                ('department', models.ForeignKey(null=True, on_delete=django.db.models.deletion.CASCADE, related_name='+', to='scheduler.department')),
                ('imported_into', models.ForeignKey(null=True, on_delete=django.db.models.deletion.CASCADE, related_name='+', to='scheduler.plan')),
                ('opened_from', models.ForeignKey(null=True, on_delete=django.db.models.deletion.CASCADE, related_name='+', to='scheduler.plan')),
                ('schedule', models.ForeignKey(null=True, on_delete=django.db.models.deletion.SET_NULL, related_name='+', to='scheduler.schedule')),
            ],
            options={
                'ordering': ['-pk'],
            },
        ),
        migrations.CreateModel(
            name='UploadedFile',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('name', models.TextField()),
                ('data', models.BinaryField()),
                ('upload', models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='files', to='scheduler.upload')),
            ],
            options={
                'ordering': ['pk'],
            },
        ),
        migrations.CreateModel(
            name='Step',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('number', models.PositiveIntegerField()),
                ('kind', models.CharField(choices=[('move', 'Move'), ('pin', 'Pin'), ('solve', 'Solve'), ('update', 'Update')], max_length=10)),
                ('label', models.TextField()),
                ('rows_before', models.TextField()),
                ('rows_after', models.TextField()),
                ('pins_before', models.TextField()),
                ('pins_after', models.TextField()),
                ('snapshot_after', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='+', to='scheduler.snapshot')),
                ('snapshot_before', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='+', to='scheduler.snapshot')),
                ('draft', models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='steps', to='scheduler.draft')),
            ],
            options={
                'ordering': ['number'],
            },
        ),
        migrations.AddField(
            model_name='draft',
            name='source',
            field=models.ForeignKey(null=True, on_delete=django.db.models.deletion.SET_NULL, related_name='+', to='scheduler.schedule'),
        ),
        migrations.CreateModel(
            name='DraftRun',
            fields=[
                ('run', models.OneToOneField(on_delete=django.db.models.deletion.CASCADE, primary_key=True, related_name='+', serialize=False, to='scheduler.run')),
                ('revision', models.PositiveIntegerField()),
                ('pins', models.TextField()),
                ('awaited_by', models.OneToOneField(null=True, on_delete=django.db.models.deletion.SET_NULL, related_name='+', to='scheduler.draft')),
                ('snapshot', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='+', to='scheduler.snapshot')),
            ],
        ),
        migrations.CreateModel(
            name='Layout',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('signature', models.CharField(max_length=64)),
                ('columns', models.JSONField(default=dict)),
                ('term_names', models.JSONField(default=dict)),
                ('subjects', models.JSONField(default=list)),
                ('department', models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='layouts', to='scheduler.department')),
            ],
            options={
                'constraints': [models.UniqueConstraint(fields=('department', 'signature'), name='one_layout_a_signature')],
            },
        ),
        migrations.CreateModel(
            name='Membership',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('role', models.CharField(choices=[('viewer', 'Viewer'), ('staff', 'Staff'), ('chair', 'Chair')], max_length=10)),
                ('department', models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='memberships', to='scheduler.department')),
                ('user', models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='memberships', to=settings.AUTH_USER_MODEL)),
            ],
            options={
                'constraints': [models.UniqueConstraint(fields=('user', 'department'), name='one_role_in_a_department')],
            },
        ),
        migrations.AddConstraint(
            model_name='professor',
            constraint=models.UniqueConstraint(fields=('plan', 'name'), name='one_professor_a_name'),
        ),
        migrations.AddConstraint(
            model_name='course',
            constraint=models.UniqueConstraint(fields=('plan', 'name'), name='one_course_a_name'),
        ),
        migrations.AddConstraint(
            model_name='rollforward',
            constraint=models.UniqueConstraint(fields=('plan', 'source'), name='one_roll_from_a_plan'),
        ),
        migrations.AddConstraint(
            model_name='room',
            constraint=models.UniqueConstraint(fields=('plan', 'name'), name='one_room_a_name'),
        ),
        migrations.AddConstraint(
            model_name='slot',
            constraint=models.UniqueConstraint(fields=('plan', 'meetings', 'credits'), name='one_slot_a_time'),
        ),
        migrations.AddConstraint(
            model_name='schedule',
            constraint=models.UniqueConstraint(fields=('plan', 'version'), name='one_schedule_a_version'),
        ),
        migrations.AddConstraint(
            model_name='run',
            constraint=models.UniqueConstraint(fields=('plan', 'number'), name='one_run_a_number'),
        ),
        migrations.AddConstraint(
            model_name='teaching',
            constraint=models.UniqueConstraint(fields=('section', 'professor'), name='one_place_in_a_team'),
        ),
        migrations.AddConstraint(
            model_name='section',
            constraint=models.UniqueConstraint(fields=('course', 'label'), name='one_section_a_label'),
        ),
        migrations.AddConstraint(
            model_name='plan',
            constraint=models.UniqueConstraint(fields=('term', 'department'), name='one_plan_a_term'),
        ),
        migrations.AddConstraint(
            model_name='step',
            constraint=models.UniqueConstraint(fields=('draft', 'number'), name='one_step_a_number'),
        ),
    ]
