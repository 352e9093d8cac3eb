"""A quench of the Heisenberg chain from the Néel state, by second-order TEBD in TeNPy and in quimb."""

import json
import sys
import time
import warnings
from collections.abc import Callable

# What advances the state by the whole time, and what then measures each Sz.
Run = tuple[Callable[[], None], Callable[[], list[float]]]


def in_tenpy(request: dict, way: str) -> Run:
    from tenpy.algorithms.tebd import QRBasedTEBDEngine, TEBDEngine
    from tenpy.models.spins import SpinChain
    from tenpy.networks.mps import MPS
    from tenpy.tools import optimization

    if not optimization.have_cython_functions:
        raise RuntimeError("TeNPy lacks its compiled extension")
    optimization.set_level("skip_arg_checks")
    sites = request["sites"]
    model = SpinChain({"L": sites, "bc_MPS": "finite", "conserve": "Sz" if request["symmetric"] else None})
    neel = [("up", "down")[k % 2] for k in range(sites)]
    psi = MPS.from_product_state(model.lat.mps_sites(), neel, unit_cell_width=sites)
    options = {
        "dt": request["dt"],
        "N_steps": request["steps"],
        "order": 2,
        "max_trunc_err": None,
        "trunc_params": {"chi_max": request["chi"], "svd_min": request["cutoff"], "trunc_cut": None},
    }
    if way == "svd":
        engine = TEBDEngine(psi, model, options)
    else:
        fast = {"cbe_expand": 0.1, "cbe_expand_0": 1.0, "compute_err": False, "use_eig_based_svd": way == "qr and eig"}
        engine = QRBasedTEBDEngine(psi, model, options | fast)

    def measure() -> list[float]:
        psi.canonical_form()
        return [float(value) for value in psi.expectation_value("Sz")]

    return engine.run, measure


def in_quimb(request: dict, way: str) -> Run:
    import quimb as qu
    import quimb.tensor as qtn

    sites = request["sites"]
    split = {"max_bond": request["chi"], "cutoff": request["cutoff"], "cutoff_mode": "rel", "method": way}
    start = qtn.MPS_neel_state(sites, dtype="complex128")
    engine = qtn.TEBD(start, qtn.ham_1d_heis(sites), dt=request["dt"], split_opts=split, progbar=False)

    def measure() -> list[float]:
        terms = {(k,): qu.spin_operator("z") for k in range(sites)}
        found = engine.pt.compute_local_expectation(terms, method="canonical", normalized=True, return_all=True)
        return [float(found[key].real) for key in terms]

    return lambda: engine.update_to(request["steps"] * request["dt"], order=2), measure


def quench(request: dict) -> dict:
    prepare = {"TeNPy": in_tenpy, "quimb": in_quimb}[request["library"]]
    # A short run first, so that no import or compilation is timed.
    prepare(request | {"sites": 8, "steps": 4}, request["way"])[0]()
    advance, measure = prepare(request, request["way"])
    start = time.perf_counter()
    advance()
    return {"seconds": time.perf_counter() - start, "Sz": measure()}


if __name__ == "__main__":
    warnings.simplefilter("ignore")
    json.dump(quench(json.load(sys.stdin)), sys.stdout)
