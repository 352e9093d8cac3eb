"""The Hubbard model on a graph by quimb's simple update and cluster energies, on symmray's U1 arrays."""

import json
import sys
import time

import numpy as np
import quimb.tensor as qtn
import symmray as sr


def neel_state(edges: list[tuple[int, int]], is_up: list[bool]) -> qtn.TensorNetworkGenVector:
    """One electron on each site, with bonds of size 1."""
    psi = sr.TN_fermionic_from_edges_rand("U1", edges, bond_dim={0: 1}, phys_dim=4, site_charge=lambda _: 1, seed=0)
    for site, up in enumerate(is_up):
        (block,) = psi[site].data.blocks.values()
        block[...] = np.array([0.0, 1.0] if up else [1.0, 0.0])
    return psi


def timed(action) -> tuple[float, object]:
    start = time.perf_counter()
    result = action()
    return time.perf_counter() - start, result


def simple_update(request: dict) -> dict:
    edges = [(min(edge), max(edge)) for edge in request["edges"]]
    terms = sr.ham_fermi_hubbard_from_edges("U1", edges, U=request["U"])
    # The exponential leaves out a block that the term lacks, where it should be the identity.
    for term in terms.values():
        term.fill_missing_blocks()
    update = qtn.SimpleUpdateGen(
        neel_state(edges, request["isUp"]),
        qtn.LocalHamGen(terms),
        D=request["D"],
        cutoff=1e-10,
        ordering=edges,
        second_order_reflect=True,
        equilibrate_start=False,
        gauge_smudge=1e-12,
    )
    sweeps = [timed(lambda: update.sweep(request["tau"]))[0] for _ in range(request["sweeps"])]
    psi, gauges = update.get_state(absorb_gauges="return")

    def measured(radius: int) -> dict:
        seconds, energy = timed(
            lambda: psi.compute_local_expectation_cluster(terms, gauges=gauges, max_distance=radius)
        )
        return {"seconds": seconds, "energy": float(energy)}

    return {"sweeps": sweeps, "measurements": [measured(radius) for radius in request["radii"]]}


if __name__ == "__main__":
    json.dump(simple_update(json.load(sys.stdin)), sys.stdout)
