"""Single values that come wrapped as arrays."""

import numpy as np


def unwrapped(value: object) -> object:
    """Returns what a NumPy scalar, or an array or tensor without dimensions, holds. All else stays as it is."""
    if isinstance(value, np.timedelta64) and np.datetime_data(value.dtype)[0] in ("Y", "M"):
        return value  # Python has no span of months
    if isinstance(value, (np.datetime64, np.timedelta64)):
        coarse = value.astype(f"{value.dtype.char}8[us]")  # in a finer unit, item() gives a bare int
        return coarse.item() if coarse == value else value
    if getattr(value, "shape", None) != () or value is np.ma.masked:
        return value
    return value.item() if hasattr(value, "item") else np.asarray(value).item()
