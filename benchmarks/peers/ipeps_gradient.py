"""The energy of a C4v PEPS and its gradient in PyTorch, by differentiating through the steps of CTMRG."""

import json
import resource
import sys
import time

import torch

BROADENING = 1e-30


class LeadingEigenvectors(torch.autograd.Function):
    """The vectors of largest magnitude, for a caller that uses only their span.

    The backward sees the discarded spectrum, and divides by no gap between kept values. It costs n * n * keep, where that of
    torch.linalg.eigh costs n * n * n.
    """

    @staticmethod
    def forward(ctx, matrix: torch.Tensor, keep: int, cutoff: float) -> torch.Tensor:
        values, vectors = torch.linalg.eigh(matrix)
        order = values.abs().argsort(descending=True)
        keep = min(keep, int((values.abs() >= cutoff * values.abs().max()).sum()))
        kept, rest = vectors[:, order[:keep]], vectors[:, order[keep:]]
        ctx.save_for_backward(kept, rest, values[order[:keep]] - values[order[keep:], None])
        return kept

    @staticmethod
    def backward(ctx, cotangent: torch.Tensor) -> tuple[torch.Tensor, None, None]:
        kept, rest, gaps = ctx.saved_tensors
        half = (rest @ (rest.T @ cotangent * gaps / (gaps * gaps + BROADENING) / 2)) @ kept.T
        return half + half.T, None, None


def c4v(A: torch.Tensor) -> torch.Tensor:
    A = A + A.permute(0, 3, 2, 1, 4)
    A = A + A.permute(0, 1, 4, 3, 2)
    return (A + A.permute(0, 2, 1, 4, 3)) / 8


def with_site(X: torch.Tensor, A: torch.Tensor) -> torch.Tensor:
    """Takes X[a, l, l', u, u', b] through the ket and then the bra to the matrix [(a, d, d'), (b, r, r')]."""
    X = torch.einsum("alLuUb,slurd->aLUbsrd", X, A)
    X = torch.einsum("aLUbsrd,sLURD->adDbrR", X, A)
    return X.reshape(X.shape[0] * X.shape[1] * X.shape[2], -1)


def step(A: torch.Tensor, C: torch.Tensor, E: torch.Tensor, chi: int, cutoff: float) -> tuple[torch.Tensor, ...]:
    size, D = E.shape[:2]
    M = with_site(torch.einsum("alLy,yuUb->alLuUb", E @ C, E), A)
    U = LeadingEigenvectors.apply(M, chi, cutoff)
    C = U.T @ (M @ U)
    grown = with_site(torch.einsum("xlLa,xuUb->alLuUb", U.reshape(size, D, D, -1), E), A)
    E = (grown @ U).reshape(-1, D, D, U.shape[1])
    return C / C.norm(), E / E.norm()


def energy_of(A: torch.Tensor, h: torch.Tensor, C: torch.Tensor, E: torch.Tensor) -> torch.Tensor:
    X = torch.einsum("alLy,yuUb->alLuUb", torch.einsum("ax,xlLy->alLy", C, E @ C), E)
    X = torch.einsum("alLuUb,slurd->aLUbsrd", X, A)
    X = torch.einsum("aLUbsrd,SLURD->sSadDbrR", X, A)
    half = torch.einsum("sSadDbrR,adDc->sSbrRc", X, E).flatten(2)
    density = torch.einsum("sSk,tTk->stTS", half, half)
    return 2 * torch.einsum("stTS,STts->", density, h) / torch.einsum("stts->", density)


def evaluate(given: torch.Tensor, h: torch.Tensor, chi: int, cutoff: float, steps: int) -> tuple[float, torch.Tensor]:
    leaf = given.clone().requires_grad_()
    A, D = c4v(leaf), given.shape[1]
    C, E = torch.ones(1, 1, dtype=A.dtype), torch.eye(D, dtype=A.dtype).reshape(1, D, D, 1)
    for _ in range(steps):
        C, E = step(A, C, E, chi, cutoff)
    energy = energy_of(A, h, C, E)
    energy.backward()
    return energy.item(), leaf.grad


def peak_resident() -> int:
    """On Linux ru_maxrss starts from the size of the parent, and so the kernel's own mark is read."""
    if sys.platform != "linux":
        return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    with open("/proc/self/status") as status:
        return next(1024 * int(line.split()[1]) for line in status if line.startswith("VmHWM"))


def fewest_steps(request: dict) -> int:
    """The number of steps from which the gradient is within the tolerance of the given one, or else the most allowed."""
    A, h, wanted = (torch.tensor(request[name], dtype=torch.float64) for name in ("A", "h", "gradient"))
    low, high = 0, request["steps"]
    while high - low > 1:
        steps = (low + high) // 2
        _, gradient = evaluate(A, h, request["chi"], request["cutoff"], steps)
        is_close = (gradient.flatten() - wanted).norm() <= request["tolerance"] * wanted.norm()
        low, high = (low, steps) if is_close else (steps, high)
    return high


def measure(request: dict) -> dict:
    A, h = (torch.tensor(request[name], dtype=torch.float64) for name in ("A", "h"))
    evaluate(A, h, 4, request["cutoff"], 3)
    before = peak_resident()
    times = []
    for _ in range(request["rounds"]):
        start = time.process_time()
        energy, gradient = evaluate(A, h, request["chi"], request["cutoff"], request["steps"])
        times.append(time.process_time() - start)
    outcome = {"energy": energy, "gradient": gradient.flatten().tolist(), "steps": request["steps"]}
    return {**outcome, "seconds": min(times), "bytes": peak_resident() - before}


if __name__ == "__main__":
    request = json.load(sys.stdin)
    json.dump({"fewest_steps": fewest_steps, "measure": measure}[request["task"]](request), sys.stdout)
