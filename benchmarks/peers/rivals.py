"""The peers of the speed benchmarks. It answers each line of JSON on standard input with one line of JSON.

A task such as `einsum` loads a case, and gives the error of Wick's result. `time` then times one library on that case.
"""

import json
import math
import sys
import time
from collections.abc import Callable
from functools import partial
from typing import TypedDict

import numpy as np
from coarse_graining import METHODS
from threadpoolctl import threadpool_info


class Files(TypedDict):
    inputs: list[str]
    result: str


class Leg(TypedDict):
    isBra: bool
    charges: list[list[int]]


calls: dict[str, Callable[[], object]] = {}


def time_calls(library: str, seconds: float, batchSeconds: float) -> float:
    """The rule of `fastest` in harness/timing.ts."""
    call, best, count = calls[library], math.inf, 1
    end = time.perf_counter() + seconds
    while True:
        start = time.perf_counter()
        for _ in range(count):
            call()
        now = time.perf_counter()
        if now - start < batchSeconds:
            count *= 2
            continue
        best = min(best, (now - start) / count)
        if now >= end:
            return best


def relative_error(found: np.ndarray, expected: np.ndarray) -> float:
    """The largest float stands for a wrong shape or a NaN, which JSON cannot carry."""
    if found.shape != expected.shape:
        return sys.float_info.max
    error = float(np.linalg.norm((found - expected).ravel()) / np.linalg.norm(expected.ravel()))
    return error if math.isfinite(error) else sys.float_info.max


def load(files: Files) -> list[np.ndarray]:
    calls.clear()
    return [np.load(path) for path in files["inputs"]]


def describe() -> str:
    libraries = [
        f"{pool['internal_api']} {pool['version']}, kernel {pool.get('architecture')}"
        for pool in threadpool_info()
        if pool["user_api"] == "blas"
    ]
    return f"{np.__version__} on {'; '.join(libraries) or 'a BLAS that threadpoolctl cannot see'}"


def einsum(equation: str, libraries: list[str], files: Files, threads: int) -> float:
    arrays = load(files)
    # NumPy's default limit on intermediates would force a longer product into a far worse order.
    order = len(arrays) == 2 or np.einsum_path(equation, *arrays, optimize=("optimal", sys.maxsize))[0]
    calls["NumPy"] = lambda: np.einsum(equation, *arrays, optimize=order)
    calls["plain einsum"] = lambda: np.einsum(equation, *arrays)
    calls["OpenBLAS"] = lambda: np.matmul(*arrays)
    if "TBLIS" in libraries:
        import pytblis

        pytblis.set_num_threads(threads)
        calls["TBLIS"] = lambda: pytblis.contract(equation, *arrays)
    if "PyTorch" in libraries:
        import torch

        torch.set_num_threads(threads)
        tensors = [torch.from_numpy(array) for array in arrays]
        calls["PyTorch"] = lambda: torch.einsum(equation, *tensors)
    wide = [array.astype(np.result_type(array, np.float64), copy=False) for array in arrays]
    return relative_error(np.load(files["result"]), np.einsum(equation, *wide, optimize=order))


def network(inputs: list[list[str]], output: list[str], path: list[list[int]], files: Files) -> dict[str, float]:
    import cotengra

    arrays = load(files)
    symbols: dict[str, str] = {}
    terms = [[symbols.setdefault(label, cotengra.get_symbol(len(symbols))) for label in labels] for labels in inputs]
    sizes = {label: size for term, array in zip(terms, arrays) for label, size in zip(term, array.shape)}
    tree = cotengra.ContractionTree.from_path(terms, [symbols[label] for label in output], sizes, path=path)
    calls["cotengra"] = lambda: tree.contract(arrays)
    # Rescaling keeps the reference in range. It is left out of the time, where it would only slow the peer.
    mantissa, exponent = tree.contract(arrays, strip_exponent=True)
    error = relative_error(np.load(files["result"]), np.asarray(mantissa * 10.0**exponent))
    return {"error": error, "multiplyAdds": float(tree.contraction_cost())}


def fermions(symmetry: str, legs: list[list[Leg]], axes: list[list[int]], files: Files) -> dict[str, float]:
    """`legs` has those of both operands and then those of the result."""
    import symmray

    maps = [[[c[0] if len(c) == 1 else tuple(c) for c in leg["charges"]] for leg in own] for own in legs]
    kind = getattr(symmray, f"{symmetry}FermionicArray")
    a, b = (kind.from_dense(array, maps[k], [leg["isBra"] for leg in legs[k]]) for k, array in enumerate(load(files)))
    calls["symmray"] = lambda: symmray.tensordot(a, b, axes=axes)
    start = time.perf_counter()
    result = calls["symmray"]()
    first = time.perf_counter() - start
    return {"error": relative_error(np.load(files["result"]), result.to_dense(maps[2])), "firstSeconds": first}


def graded_factorisation(method: str, legs: list[Leg], rows: int, files: Files) -> float:
    """Wick's result is the singular values in ascending order."""
    import symmray

    maps = [[charge[0] for charge in leg["charges"]] for leg in legs]
    array = symmray.U1FermionicArray.from_dense(load(files)[0], maps, [leg["isBra"] for leg in legs])
    groups = (tuple(range(rows)), tuple(range(rows, len(legs))))

    def factorise() -> object:
        left, *values, right = getattr(symmray.linalg, method)(array.fuse(*groups))
        return left.unfuse_all(), values, right.unfuse_all()

    calls["symmray"] = factorise
    return relative_error(np.load(files["result"]), np.sort(symmray.linalg.svd(array.fuse(*groups))[1].to_dense()))


def factorisation(operation: str, matrices: str, factors: dict[str, str]) -> float:
    """Each file holds a stack. Vectors are not unique, so they are checked by multiplying back."""
    stack = np.load(matrices)
    found = {name: np.load(path) for name, path in factors.items()}
    factorise = partial(np.linalg.svd, full_matrices=False) if operation == "svd" else getattr(np.linalg, operation)
    calls.clear()
    calls["NumPy"] = partial(factorise, stack[0] if len(stack) == 1 else stack)
    if operation == "qr":
        isometries = [found["q"]]
        pairs = [(found["q"] @ np.triu(found["r"]), stack)]
    else:
        left = found["u" if operation == "svd" else "vectors"]
        right = found["vh"] if operation == "svd" else left.conj().mT
        isometries = [left, right.mT]
        values = np.linalg.svdvals(stack) if operation == "svd" else np.linalg.eigvalsh(stack)
        pairs = [(left * found["values"][:, None, :] @ right, stack), (found["values"], values)]
    pairs += [(q.conj().mT @ q, np.tile(np.eye(q.shape[2]), (len(q), 1, 1))) for q in isometries]
    return max(relative_error(*pair) for pair in pairs)


def coarse_graining(method: str, site: list[float], chi: int, steps: int) -> float:
    calls.clear()
    calls["NumPy"] = partial(METHODS[method], np.reshape(site, (2, 2, 2, 2)), chi, steps)
    return calls["NumPy"]()


TASKS = {
    "describe": describe,
    "einsum": einsum,
    "network": network,
    "fermions": fermions,
    "graded_factorisation": graded_factorisation,
    "factorisation": factorisation,
    "coarse_graining": coarse_graining,
    "time": time_calls,
}

if __name__ == "__main__":
    for line in sys.stdin:
        request = json.loads(line)
        print(json.dumps(TASKS[request.pop("task")](**request)), flush=True)
