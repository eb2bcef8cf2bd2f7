import django.db.models.deletion
from django.db import migrations, models

import vrpsite.ids


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        ("instances", "0001_initial"),
    ]

    operations = [
        migrations.CreateModel(
            name="Run",
            fields=[
                (
                    "id",
                    models.CharField(
                        default=vrpsite.ids.new_id,
                        editable=False,
                        max_length=12,
                        primary_key=True,
                        serialize=False,
                    ),
                ),
                ("format", models.PositiveSmallIntegerField(default=1)),
                ("name", models.CharField(max_length=120)),
                ("created", models.DateTimeField(auto_now_add=True, db_index=True)),
                ("options", models.JSONField()),
                ("start", models.JSONField(null=True)),
                (
                    "state",
                    models.CharField(
                        choices=[
                            ("queued", "Queued"),
                            ("preparing", "Preparing"),
                            ("running", "Running"),
                            ("finished", "Finished"),
                            ("stopped", "Stopped"),
                            ("failed", "Failed"),
                        ],
                        db_index=True,
                        default="queued",
                        max_length=12,
                    ),
                ),
                ("version", models.PositiveBigIntegerField(default=0)),
                ("attempt", models.PositiveIntegerField(default=0)),
                ("crashes", models.PositiveIntegerField(default=0)),
                ("heartbeat", models.DateTimeField(null=True)),
                ("stop_requested", models.BooleanField(default=False)),
                ("error", models.TextField(blank=True)),
                ("solver_version", models.CharField(blank=True, max_length=40)),
                ("status", models.CharField(default="not-found", max_length=12)),
                ("phase", models.TextField(blank=True)),
                ("progress", models.FloatField(default=0)),
                ("seconds", models.FloatField(default=0)),
                ("iterations", models.PositiveBigIntegerField(default=0)),
                ("findings", models.JSONField(default=list)),
                ("plans", models.JSONField(default=list)),
                ("history", models.JSONField(default=list)),
                ("front", models.JSONField(null=True)),
                (
                    "instance",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="runs",
                        to="instances.storedinstance",
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="StoredPlan",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("number", models.PositiveIntegerField()),
                ("routes", models.JSONField()),
                (
                    "run",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="stored_plans",
                        to="runs.run",
                    ),
                ),
            ],
            options={
                "constraints": [models.UniqueConstraint(fields=("run", "number"), name="one_plan_a_number")],
            },
        ),
    ]
