"""The price of a limit that the search may bend."""

WITHIN = 0.3  # The share of steps that should end within the limit.
LEAST_STEP = 1.025
# Where rounds are few, the price moves by this power of the fall in heat: a hundredfold in a quarter cooling.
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
        if temperature > self._temperature:  # A new cooling.
            self.price = self._first
        factor = max(LEAST_STEP, (self._temperature / temperature) ** PACE)
        self._temperature = temperature
        self.price = self.price * factor if within < WITHIN * steps else max(self.price / factor, self._least)
