"""Random ids for addresses. Unlike serial numbers, they reveal nothing about what else is stored."""

import secrets

ALPHABET = "abcdefghijkmnpqrstuvwxyz23456789"


def new_id() -> str:
    return "".join(secrets.choice(ALPHABET) for _ in range(12))
