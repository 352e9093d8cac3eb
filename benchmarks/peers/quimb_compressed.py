"""quimb's compressed contraction along a tree from cotengra's hyper-optimiser."""

import json
import sys
import time
from typing import TypedDict

import cotengra
import numpy as np
import quimb.tensor as qtn


class Factor(TypedDict):
    indices: list[str]
    shape: list[int]
    data: list[float]


class Run(TypedDict):
    setting: str
    lnZ: float
    seconds: float


class Outcome(TypedDict):
    searchSeconds: float
    runs: list[Run]


# quimb's defaults, and the more accurate choices of Gray and Chan's paper.
SETTINGS = {
    "early, gauge 1": {},
    "early, gauge 2": {"tree_gauge_distance": 2},
    "late, gauge 2": {"tree_gauge_distance": 2, "compress_late": True},
}


def contract(network: qtn.TensorNetwork, chi: int, repeats: int) -> Outcome:
    start = time.perf_counter()
    optimizer = cotengra.HyperCompressedOptimizer(chi, max_repeats=repeats, parallel=False)
    tree = network.contraction_tree(optimizer)
    search_seconds = time.perf_counter() - start
    runs: list[Run] = []
    for setting, options in SETTINGS.items():
        start = time.perf_counter()
        mantissa, exponent = network.contract_compressed(tree, max_bond=chi, cutoff=0.0, strip_exponent=True, **options)
        seconds = time.perf_counter() - start
        runs.append({"setting": setting, "lnZ": float(np.log(abs(mantissa)) + exponent * np.log(10)), "seconds": seconds})
    return {"searchSeconds": search_seconds, "runs": runs}


def compare(factors: list[Factor], chi: int, repeats: int, searches: int) -> list[Outcome]:
    """The optimiser is not seeded, so each search draws another tree."""
    # Its lazy imports and compilations are not charged to it.
    contract(qtn.TN2D_rand(6, 6, 3, dist="uniform"), 4, 8)
    tensors = [qtn.Tensor(np.reshape(own["data"], own["shape"]).astype(float), own["indices"]) for own in factors]
    return [contract(qtn.TensorNetwork(tensors), chi, repeats) for _ in range(searches)]


if __name__ == "__main__":
    request = json.load(sys.stdin)
    json.dump(compare(request["factors"], request["chi"], request["repeats"], request["searches"]), sys.stdout)
