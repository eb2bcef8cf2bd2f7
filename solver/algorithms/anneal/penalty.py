"""An adaptive penalty: the price of breaking a limit that the search may break for a while."""

WITHIN = 0.3  # The share of steps that should end within the limit.
LEAST_STEP = 1.025  # The least factor by which a round changes the price.
# Where rounds are few, the price changes by this power of the fall in temperature, which is about a
# hundredfold in a quarter of a cooling.
PACE = 4.5


class Penalty:
    """Rises while the limit is mostly broken, and falls while it is mostly kept."""

    def __init__(self, price: float, least: float = 1.0) -> None:
        self.price = self._first = price
        self._least = least
        self._temperature = 0.0

    def renewed(self) -> "Penalty":
        return Penalty(self._first, self._least)

    def adjust(self, within: int, steps: int, temperature: float) -> None:
        """Adapt the price after a round in which `within` of the `steps` steps kept the limit."""
        if temperature > self._temperature:  # A new cooling.
            self.price = self._first
        factor = max(LEAST_STEP, (self._temperature / temperature) ** PACE)
        self._temperature = temperature
        self.price = self.price * factor if within < WITHIN * steps else max(self.price / factor, self._least)
