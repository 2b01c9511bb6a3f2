"""The library knows rows and columns by text, and Python by any label."""

from collections.abc import Hashable
from typing import cast

from ._scalars import unwrapped

# What the library trims from a name, the invisible marks of pasted text included.
_PADDING = "\t\n\v\f\r \x85\xa0\u1680\u2028\u2029\u202f\u205f\u2060\u3000\ufeff"
_PADDING += "".join(map(chr, range(0x2000, 0x200C)))


def name_of(label: Hashable) -> str:
    # A tuple prints the repr of its parts, which for NumPy's scalars depends on the version.
    return str(_plain(label) if type(label) is tuple else label).strip(_PADDING)


def _plain(label: Hashable) -> Hashable:
    """Returns an equal label of Python's own types, if it is or holds scalars of NumPy or another array library."""
    if isinstance(label, tuple):
        return tuple(map(_plain, label))
    return cast(Hashable, unwrapped(label))


class Labels:
    """The way between the labels of one side and their names. Labels that are equal, or print alike, are one."""

    def __init__(self, numbered: bool = False) -> None:
        self.numbered = numbered  # a name that was not added is an index
        self.known: dict[str, Hashable] = {}
        self._by_value: dict[Hashable, str] = {}

    def name(self, label: Hashable) -> str:
        text = name_of(label)
        if text in self.known:
            return text
        value = _value_of(label)
        if value in self._by_value:
            return self._by_value[value]
        if self.numbered and isinstance(value, (int, float)) and value % 1 == 0:
            return str(int(value))
        return text

    def add(self, label: Hashable) -> str:
        """Returns the label's name, and notes the label unless an equal one has given that."""
        name = self.name(label)
        if name not in self.known and name == name_of(label):
            self.put(name, label)
        return name

    def put(self, name: str, label: Hashable) -> str:
        self.known.setdefault(name, label)
        self._by_value.setdefault(_value_of(label), name)
        return name

    def forget(self, name: str) -> None:
        if name in self.known:
            value = _value_of(self.known.pop(name))
            if self._by_value.get(value) == name:
                del self._by_value[value]

    def after(self, earlier: "Labels") -> "Labels":
        """Returns a way back from names that also serves those who have gone."""
        both = Labels(self.numbered or earlier.numbered)
        both.known = earlier.known | self.known
        return both

    def __getitem__(self, name: str) -> Hashable:
        if name in self.known:
            return self.known[name]
        return int(name) if self.numbered and name.isdecimal() else name


def _value_of(label: Hashable) -> Hashable:
    if type(label) in (str, int):
        return label
    value = _plain(label)
    try:
        hash(value)
    except TypeError:  # a list, say, is known by its text alone
        return name_of(label)
    return value


Sides = tuple[Labels, Labels]
