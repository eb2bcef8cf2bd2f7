from django.apps import AppConfig


class RoadsConfig(AppConfig):
    name = "vrpsite.roads"

    def ready(self) -> None:
        from vrpsite.roads import signals  # noqa: F401
