from typing import Any

from django.contrib.auth.hashers import make_password
from django.core.management.color import no_style
from django.db import migrations


def add_first_account(apps: Any, editor: Any) -> None:
    users = apps.get_model("auth", "User")
    users.objects.create(pk=1, username="laptop", password=make_password(None), is_staff=True)
    for statement in editor.connection.ops.sequence_reset_sql(no_style(), [users]):
        editor.execute(statement)


class Migration(migrations.Migration):
    dependencies = [("accounts", "0001_initial"), ("auth", "0012_alter_user_first_name_max_length")]

    operations = [migrations.RunPython(add_first_account)]
