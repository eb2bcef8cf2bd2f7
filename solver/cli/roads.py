"""Road distances for `routefront solve` and `routefront check`."""

from tqdm import tqdm

from solver.cli import console
from solver.model import Instance
from solver.options import Options


def with_roads(instance: Instance, options: Options) -> Instance:
    """By road if ROUTEFRONT_OSRM_URL names a server, unless a speed or a detour factor asks for estimates."""
    if instance.metric != "sphere" or options.speed or options.detour:
        return instance
    from solver import roads  # Its HTTP client is slow to load, and most files have no use for it.

    server = roads.configured_server()
    if server is None or not roads.is_estimated(instance):
        return instance
    layout = "{percentage:3.0f}% |{bar:30}| Fetching road distances"
    try:
        with tqdm(total=1.0, bar_format=layout, leave=False, disable=None, delay=0.1) as bar:
            fetched = roads.fetch_roads(instance, server, lambda share: bar.update(share - bar.n))
    except roads.RoadError as error:
        raise roads.RoadError(
            f"{error} To use estimated distances instead, give --detour or --speed."
        ) from None
    console.tell("Distances and times are by road.")
    return fetched.instance
