from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("instances", "0001_initial"),
    ]

    operations = [
        migrations.AddField(
            model_name="storedinstance",
            name="by_road",
            field=models.BooleanField(default=False),
        ),
        migrations.AddField(
            model_name="upload",
            name="roads",
            field=models.BinaryField(null=True),
        ),
    ]
