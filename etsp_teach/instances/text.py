"""From bytes to text."""


def decode(data: bytes, name: str, encoding: str | None = None) -> str:
    return data.decode(encoding or "utf-8-sig").replace("\r\n", "\n").replace("\r", "\n")
