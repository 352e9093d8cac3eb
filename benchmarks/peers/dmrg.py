"""Two-site DMRG by TeNPy, on the schedule and with the stopping rule of Wick's."""

import json
import sys
import time
import warnings

import tenpy
from tenpy.algorithms.dmrg import TwoSiteDMRGEngine
from tenpy.models.hubbard import FermiHubbardChain
from tenpy.models.xxz_chain import XXZChain
from tenpy.networks.mps import MPS

FIRST_CHI = 64


def model_of(request: dict) -> tenpy.models.model.MPOModel:
    chain = {"L": request["sites"], "bc_MPS": "finite", "sort_mpo_legs": True}
    if request["model"] == "heisenberg":
        return XXZChain({**chain, "Jxx": 1.0, "Jz": 1.0, "hz": 0.0})
    return FermiHubbardChain({**chain, "t": 1.0, "U": request["U"], "mu": 0.0, "cons_N": "N", "cons_Sz": "Sz"})


def ground_state(request: dict) -> dict:
    if not tenpy.tools.optimization.have_cython_functions:
        raise RuntimeError("TeNPy lacks its compiled extension")
    tenpy.tools.optimization.set_level("skip_arg_checks")
    warnings.simplefilter("ignore")
    model = model_of(request)
    neel = ["up", "down"] * (request["sites"] // 2)
    psi = MPS.from_product_state(model.lat.mps_sites(), neel, unit_cell_width=model.lat.mps_unit_cell_width)
    truncation = {"chi_max": FIRST_CHI, "svd_min": request["cutoff"], "trunc_cut": None, "degeneracy_tol": None}
    options = {"trunc_params": truncation, "mixer": None, "combine": request["combine"], "max_trunc_err": None}
    start = time.perf_counter()
    engine = TwoSiteDMRGEngine(psi, model, {**options, "lanczos_params": {"N_max": request["iterations"]}})
    sweeps, energy, chi = [], 0.0, FIRST_CHI
    while True:
        engine.trunc_params["chi_max"] = chi
        # `run` would do the same, and also measure the energy after every truncation.
        discarded = engine.sweep(meas_E_trunc=False)
        engine.lanczos_params["P_tol"] = min(1e-4, max(1e-30, 0.05 * discarded))
        previous, energy = energy, float(engine.update_stats["E_total"][-1])
        sweeps.append(time.perf_counter() - start - sum(sweeps))
        if chi == request["chi"] and abs(energy - previous) <= request["tol"] * abs(energy) or len(sweeps) == 40:
            return {"sweeps": sweeps, "energy": float(model.H_MPO.expectation_value(psi)), "bond": int(max(psi.chi))}
        if chi > FIRST_CHI or abs(energy - previous) < 1e-6 * abs(energy) or len(sweeps) >= 8:
            chi = min(2 * chi, request["chi"])


if __name__ == "__main__":
    json.dump(ground_state(json.load(sys.stdin)), sys.stdout)
