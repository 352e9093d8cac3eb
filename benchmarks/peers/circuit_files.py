"""Writes circuits with Qiskit and Cirq: NAME.qasm, and in NAME.json the state that the library itself computes."""

import json
import sys
from pathlib import Path

import cirq
import numpy
from qiskit import ClassicalRegister, QuantumCircuit, QuantumRegister, qasm2, transpile
from qiskit.circuit import library
from qiskit.circuit.random import random_circuit
from qiskit.quantum_info import SparsePauliOp, Statevector, random_unitary


def angles(draws, count):
    return draws.uniform(-7, 7, count).round(6).tolist()


def scrambled(draws, *registers):
    """A start on which every gate shows."""
    circuit = QuantumCircuit(*registers)
    for qubit in circuit.qubits:
        circuit.u(*angles(draws, 3), qubit)
    return circuit


def append_anywhere(circuit, gates, draws):
    for gate in gates:
        circuit.append(gate, draws.permutation(circuit.num_qubits)[: gate.num_qubits].tolist())
    return circuit


def standard_gates(draws):
    named = library.get_standard_gate_name_mapping()
    kinds = [gate for name, gate in named.items() if name not in ("measure", "reset", "delay", "global_phase")]
    gates = [gate.base_class(*angles(draws, len(gate.params))) for gate in kinds]
    return append_anywhere(scrambled(draws, 5), gates, draws)


def composite_gates(draws):
    circuit = scrambled(draws, QuantumRegister(2, "data"), QuantumRegister(3, "Helper"), ClassicalRegister(5, "c"))
    inner = append_anywhere(QuantumCircuit(2, name="inner"), [library.ECRGate(), library.RYYGate(0.4)], draws).to_gate()
    outer = append_anywhere(QuantumCircuit(3, name="my gate"), [inner, library.CCZGate(), inner.inverse()], draws)
    gates = [
        outer.to_gate(),
        library.RVGate(*angles(draws, 3)),
        library.RVGate(*angles(draws, 3)),
        library.C4XGate(),
        library.MCPhaseGate(*angles(draws, 1), 2),
        library.CRZGate(*angles(draws, 1), ctrl_state=0),
        library.RYGate(*angles(draws, 1)).control(2, annotated=False),
        library.QFTGate(3),
        library.PauliGate("XY"),
        library.PermutationGate([1, 2, 0]),
        library.PauliEvolutionGate(SparsePauliOp("XZY"), *angles(draws, 1)),
    ]
    append_anywhere(circuit, gates, draws)
    circuit.delay(100, 1)
    circuit.barrier()
    circuit.measure(range(5), range(5))
    return circuit


def matrix_gates(draws):
    circuit = QuantumCircuit(3)
    circuit.prepare_state([0.6, 0.8j], 1)
    gates = [library.UnitaryGate(random_unitary(size, draws)) for size in (2, 4)] + [library.DiagonalGate([1j, -1])]
    return append_anywhere(circuit, gates, draws)


def transpiled(draws):
    """With the global phase, which no file holds, put into two gates."""
    circuit = transpile(random_circuit(4, 3, seed=int(draws.integers(2**31))), basis_gates=["rz", "sx", "x", "ecr"], seed_transpiler=1)
    phase, circuit.global_phase = circuit.global_phase, 0
    circuit.p(2 * phase, 0)
    circuit.rz(-2 * phase, 0)
    return circuit


def qiskit_random(draws):
    return random_circuit(int(draws.integers(1, 11)), int(draws.integers(1, 21)), seed=int(draws.integers(2**31)))


def cirq_gates(draws):
    a, b, c = draws.uniform(-1, 1, 3).tolist()
    gates = [cirq.H, cirq.H**a, cirq.X**0.5, cirq.X**-0.5, cirq.Y**b, cirq.Z**c, cirq.S, cirq.T**-1, cirq.I, cirq.rx(a)]
    gates += [cirq.CZ**a, cirq.CNOT, cirq.ISWAP, cirq.SWAP, cirq.CCZ, cirq.CCX, cirq.CSWAP, cirq.FSimGate(b, c)]
    gates += [cirq.PhasedXPowGate(phase_exponent=a, exponent=b), cirq.H.controlled(), cirq.Y.controlled()]
    qubits = cirq.GridQubit.rect(2, 2)
    circuit = cirq.Circuit(cirq.PhasedXPowGate(phase_exponent=draws.uniform(), exponent=draws.uniform())(q) for q in qubits)
    circuit.append(gate.on(*(qubits[k] for k in draws.permutation(4)[: gate.num_qubits()])) for gate in gates)
    return circuit + cirq.measure(*qubits, key="all qubits")


def write(folder, name, circuit, has_phase):
    if isinstance(circuit, QuantumCircuit):
        order, text = "qiskit", qasm2.dumps(circuit) + "\n"
        state = Statevector(circuit.remove_final_measurements(inplace=False)).data
    else:
        order, text = "cirq", circuit.to_qasm(precision=15)
        state = circuit.final_state_vector(ignore_terminal_measurements=True, dtype=numpy.complex128)
    (folder / f"{name}.qasm").write_text(text)
    answer = {"order": order, "hasPhase": has_phase, "state": [[z.real, z.imag] for z in state.tolist()]}
    (folder / f"{name}.json").write_text(json.dumps(answer) + "\n")
    return name


def files(folder, seed, count, **_):
    draws, folder = numpy.random.default_rng(seed), Path(folder)
    makers = [(standard_gates, True), (composite_gates, True), (transpiled, True), (matrix_gates, False), (cirq_gates, False)]
    cases = [(maker.__name__.replace("_", "-"), maker, has_phase) for maker, has_phase in makers]
    cases += [(f"random-{k}", qiskit_random, True) for k in range(count)]
    return [write(folder, name, maker(draws), has_phase) for name, maker, has_phase in cases]


if __name__ == "__main__":
    json.dump(files(**json.load(sys.stdin)), sys.stdout)
