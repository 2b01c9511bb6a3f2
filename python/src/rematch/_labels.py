"""The library knows rows and columns by text, and Python by any label."""

from collections.abc import Hashable

# What the library trims from a name, the invisible marks of pasted text included.
_PADDING = "\t\n\v\f\r \x85\xa0\u1680\u2028\u2029\u202f\u205f\u2060\u3000\ufeff"
_PADDING += "".join(map(chr, range(0x2000, 0x200C)))


def name_of(label: Hashable) -> str:
    return str(label).strip(_PADDING)


class Labels:
    """The way back from the names of one side to its labels."""

    def __init__(self, numbered: bool = False) -> None:
        self.numbered = numbered  # a name that was not added is an index
        self.known: dict[str, Hashable] = {}

    def add(self, label: Hashable) -> str:
        name = name_of(label)
        self.known.setdefault(name, label)
        return name

    def __getitem__(self, name: str) -> Hashable:
        if name in self.known:
            return self.known[name]
        return int(name) if self.numbered and name.isdecimal() else name


Sides = tuple[Labels, Labels]
