"""The log-likelihood of a two-state movement HMM, and its gradient.

Usage: python3 likelihood.py UNPACKED_ARCHIVE/lib/libspoor.so
"""

import ctypes
import sys
from ctypes import POINTER, byref, c_char_p, c_int32, c_void_p

import numpy as np

ABI_VERSION = 1
ISA_AUTO = STEPS_GAMMA = ANGLES_VON_MISES = 0

# With these types ctypes refuses an array of the wrong kind, or one that is not contiguous.
Doubles = np.ctypeslib.ndpointer(np.float64, flags="C")
Integers = np.ctypeslib.ndpointer(np.int32, flags="C")

spoor = ctypes.CDLL(sys.argv[1])
spoor.spoor_last_error.restype = c_char_p
spoor.spoor_movement_bind.argtypes = [
    c_int32, c_int32, c_int32, c_int32, c_int32, c_int32,
    Integers, Doubles, Doubles, c_int32, c_void_p, c_void_p, POINTER(c_void_p),
]
spoor.spoor_movement_evaluate.argtypes = [c_void_p, c_int32, Doubles, Doubles, Doubles]
spoor.spoor_movement_free.argtypes = [c_void_p]
spoor.spoor_movement_free.restype = None


def check(status: int) -> None:
    if status != 0:
        raise RuntimeError(spoor.spoor_last_error().decode())


def main() -> None:
    if spoor.spoor_abi_version() != ABI_VERSION:
        sys.exit("spoor: the library has another ABI version")
    steps = np.array([0.4, 0.7, np.nan, 5.1, 6.3, 0.2])
    angles = np.array([np.nan, 2.9, -2.4, 0.1, -0.2, 1.8])
    lengths = np.array([len(steps)], dtype=np.int32)
    parameters = np.array([
        [0.5, 5],  # stepMean
        [0.4, 2],  # stepSd
        [0, 0],  # zeroMass
        [-1, 4],  # angleX
        [0, 0],  # angleY
        np.log([0.5, 0.5]),  # logInitial
        [-2, -2],  # beta
    ])

    movement = c_void_p()
    check(spoor.spoor_movement_bind(
        ISA_AUTO, 2, STEPS_GAMMA, ANGLES_VON_MISES, 0, len(lengths),
        lengths, steps, angles, 1, None, None, byref(movement)))
    value, gradient = np.empty(1), np.empty_like(parameters)
    try:
        check(spoor.spoor_movement_evaluate(movement, 1, parameters, value, gradient))
    finally:
        spoor.spoor_movement_free(movement)
    print(f"log-likelihood {value[0]:.5f}, slope by stepMean[1] {gradient[0, 0]:.5f}")


if __name__ == "__main__":
    main()
