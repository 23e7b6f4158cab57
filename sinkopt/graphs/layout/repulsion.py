"""The push between all pairs of nodes, in about linear time.

Charges are shared out to the corners of a square mesh. Their field is a convolution, which an FFT does, and each node
reads it back from its own corners. Nodes within a cell or two of each other push less than they would exactly.

This is the particle-mesh method with cloud-in-cell weights: Hockney and Eastwood, "Computer Simulation Using
Particles", 1981.
"""

import numpy as np
import scipy
from numpy.typing import NDArray

from sinkopt.graphs.layout.plane import Plane


class Repulsion:
    """The field of some charges, for any placing of them."""

    def __init__(self, charges: NDArray[np.float64]) -> None:
        self._charges = charges
        self._side = scipy.fft.next_fast_len(int(np.clip(1.8 * np.sqrt(len(charges)), 32, 160)), real=True)
        steps = scipy.fft.fftfreq(2 * self._side, 1 / (2 * self._side))  # twice the side, so that nothing wraps around
        offsets = steps[:, None] + 1j * steps
        self._kernel = scipy.fft.fft2((offsets / (np.abs(offsets) ** 2 + 0.5)).astype(np.complex64))

    def field(self, plane: Plane) -> Plane:
        """At each node, the sum over the others of their charge over their distance, pointing away from them."""
        cell = max(np.ptp(plane.real), np.ptp(plane.imag)) / (self._side - 1.01)
        across, column = np.modf((plane.real - plane.real.min()) / cell)
        down, row = np.modf((plane.imag - plane.imag.min()) / cell)
        padded = 2 * self._side
        corners = (column * padded + row).astype(int) + np.array([[0], [1], [padded], [padded + 1]])
        shares = np.array([(1 - across) * (1 - down), (1 - across) * down, across * (1 - down), across * down])
        mesh = np.bincount(corners.ravel(), (shares * self._charges).ravel(), padded**2).astype(np.float32)
        field = scipy.fft.ifft2(scipy.fft.fft2(mesh.reshape(padded, padded)) * self._kernel).ravel()
        return (field[corners] * shares).sum(axis=0) / cell
