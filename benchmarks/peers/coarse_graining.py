"""TRG, HOTRG and ATRG in plain NumPy, on a dense T[x, y, x', y']. Each gives ln Z per site.

They have the savings that a careful script would: optimised einsum, and a randomised SVD with Wick's settings.
"""

from collections.abc import Callable
from functools import partial

import numpy as np

contract = partial(np.einsum, optimize=("optimal", 2**62))
Triple = tuple[np.ndarray, np.ndarray, np.ndarray]


def leading(factors: list[np.ndarray], chi: int) -> Triple:
    """The leading singular triples of a product of matrices, from 2 chi probes and two power iterations."""
    columns = factors[-1].shape[1]
    block = np.random.default_rng(0).standard_normal((min(2 * chi, columns), columns))
    for _ in range(3):
        image = block.T
        for factor in reversed(factors):
            image = factor @ image
        basis = np.linalg.qr(image)[0]
        block = basis.T
        for factor in factors:
            block = block @ factor
    u, s, v = np.linalg.svd(block, full_matrices=False)
    kept = min(chi, int(np.sum(s > 1e-14 * s[0])))
    return basis @ u[:, :kept], s[:kept], v[:kept]


def halves(factors: list[np.ndarray], chi: int) -> tuple[np.ndarray, np.ndarray]:
    """Each factor has two legs for its rows, and two for its columns."""
    u, s, v = leading([factor.reshape(factor.shape[0] * factor.shape[1], -1) for factor in factors], chi)
    root = np.sqrt(s)
    return (u * root).reshape(*factors[0].shape[:2], -1), (root[:, None] * v).reshape(-1, *factors[-1].shape[2:])


def iterate(step: Callable[[np.ndarray], np.ndarray], site: np.ndarray, steps: int) -> float:
    total = 0.0
    for n in range(1, steps + 1):
        site = step(site)
        scale = np.linalg.norm(site)
        site /= scale
        total += np.log(scale) / 2**n
    return float(total + np.log(abs(np.einsum("xyxy", site))) / 2**steps)


def trg(site: np.ndarray, chi: int, steps: int) -> float:
    def step(t: np.ndarray) -> np.ndarray:
        a, c = halves([t], chi)
        b, d = halves([t.transpose(0, 3, 2, 1)], chi)
        return contract("xil,ijv,kju,ykl->xyuv", c, b, a, d)

    return iterate(step, site, steps)


def hotrg(site: np.ndarray, chi: int, steps: int) -> float:
    def isometry(t: np.ndarray) -> tuple[float, np.ndarray]:
        gram = contract("ximp,xknp,mjyq,nlyq->ijkl", t, t, t, t)
        values, vectors = np.linalg.eigh(gram.reshape(t.shape[1] ** 2, -1))
        return float(values[:-chi].sum()), vectors[:, -chi:].reshape(t.shape[1], t.shape[1], -1)

    def step(t: np.ndarray) -> np.ndarray:
        u = min(isometry(t), isometry(t.transpose(0, 3, 2, 1)), key=lambda side: side[0])[1]
        return contract("ijt,ximp,mjyq,pqs->txsy", u, t, t, u)

    return iterate(step, site, steps)


def atrg(site: np.ndarray, chi: int, steps: int) -> float:
    g, h = halves([site], chi)
    total = 0.0
    for n in range(1, steps + 1):
        q, r = np.linalg.qr(g.reshape(-1, g.shape[2]))
        p, l = np.linalg.qr(h.reshape(h.shape[0], -1).T)
        u, s, v = np.linalg.svd(r @ l.T)
        total += np.log(s[0]) / 2 ** (n - 1)
        s = s / s[0]
        a, d = (q @ u).reshape(*g.shape[:2], -1), (v @ p.T).reshape(-1, *h.shape[1:])
        x, y = halves([contract("abs,btc->atsc", s[:, None, None] * d, a * s)], chi)
        h, g = halves([contract("mic,cyj->myij", y, d), contract("xia,ajn->ijxn", a, x)], chi)
        h = h.transpose(0, 2, 1)
    return float(total + np.log(abs(np.einsum("xym,mxy", g, h))) / 2**steps)


METHODS = {"trg": trg, "hotrg": hotrg, "atrg": atrg}
