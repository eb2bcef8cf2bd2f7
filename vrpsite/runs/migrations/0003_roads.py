from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("runs", "0002_sketch"),
    ]

    operations = [
        migrations.AddField(
            model_name="run",
            name="by_road",
            field=models.BooleanField(default=False),
        ),
    ]
