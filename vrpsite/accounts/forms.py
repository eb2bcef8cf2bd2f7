from typing import Any

from django import forms
from django.contrib.auth.forms import SetPasswordForm, UsernameField
from django.contrib.auth.models import User

from vrpsite.accounts.identity import FIRST


def _free_name(name: str, beside: int | None = None) -> str:
    User.username_validator(name)
    if User.objects.filter(username__iexact=name).exclude(pk=beside or 0).exists():
        raise forms.ValidationError("That name is already taken. Choose another name.")
    return name


class WelcomeForm(SetPasswordForm):  # type: ignore[type-arg]
    """The form behind a password link. The first account also chooses its name here."""

    username = UsernameField(label="Name", max_length=150)
    field_order = ("username",)

    def __init__(self, user: User, *arguments: Any) -> None:
        super().__init__(user, *arguments, label_suffix="")
        self.fields["new_password1"].label = "Password"
        self.fields["new_password2"].label = "Repeat the password"
        if user.pk != FIRST or user.has_usable_password():
            self.fields["username"].disabled = True
            self.initial["username"] = user.username

    def clean_username(self) -> str:
        name = self.user.username = _free_name(self.cleaned_data["username"], beside=self.user.pk)
        return name


class NewUserForm(forms.Form):
    username = UsernameField(label="Name", max_length=150)
    admin = forms.BooleanField(label="Admin: may add and disable users", required=False)

    def clean_username(self) -> str:
        return _free_name(self.cleaned_data["username"])

    def save(self) -> User:
        return User.objects.create_user(self.cleaned_data["username"], is_staff=self.cleaned_data["admin"])
