import django.db.models.deletion
from django.db import migrations, models

import vrpsite.ids


class Migration(migrations.Migration):
    initial = True

    dependencies = []

    operations = [
        migrations.CreateModel(
            name="StoredInstance",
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
                ("name", models.CharField(max_length=120)),
                ("filename", models.CharField(max_length=120)),
                ("example", models.CharField(blank=True, max_length=120)),
                ("stops", models.PositiveIntegerField()),
                ("depots", models.PositiveIntegerField()),
                ("rules", models.JSONField(default=dict)),
                ("reference", models.FloatField(null=True)),
                ("runs_started", models.PositiveIntegerField(default=0)),
                ("created", models.DateTimeField(auto_now_add=True, db_index=True)),
            ],
        ),
        migrations.CreateModel(
            name="Upload",
            fields=[
                (
                    "instance",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.CASCADE,
                        primary_key=True,
                        serialize=False,
                        to="instances.storedinstance",
                    ),
                ),
                ("data", models.BinaryField()),
            ],
        ),
    ]
