#!/usr/bin/env python3
"""Draws a family of random design problems, solves each with Ipopt from 24 starts, and prints the test fixture.

    family.py SEED [COUNT]      test/fixtures/family-SEED.json, in about ten minutes

The kinds take turns. Each is a system that people design pulses for, with its numbers drawn at random.
"""
import json
import math
import sys

sys.dont_write_bytecode = True

import controls_peer
import systems_peer

import casadi
import numpy as np

STARTS = 24


def hamiltonian(matrix):
    """As a system file has it, to three decimals."""
    entry = lambda z: [z.real + 0, z.imag + 0] if z.imag else z.real + 0
    return [[entry(complex(z)) for z in row] for row in np.round(matrix, 3)]


def couple(couplings):
    """Each level with the next."""
    above = np.diag(np.array(couplings, complex), 1)
    return above + above.conj().T


def dense(random, size, spread):
    above = np.triu(random.normal(0, spread, (size, size)) + 1j * random.normal(0, spread, (size, size)), 1)
    return above + above.conj().T


def between(random, low, high):
    return round(random.uniform(low, high), 3)


def anharmonic(random, size):
    """A transmon in the frame of its drive, with a cost on leaving the lowest two levels."""
    levels, gap = np.arange(size), random.uniform(2, 8)
    system = {"drift": hamiltonian(np.diag(-gap * levels * (levels - 1) / 2)), "cost": [0, 0] + [1] * (size - 2), "initial": 1, "target": 2}
    return system, np.sqrt(levels[1:]), round(gap * random.uniform(0.1, 0.4), 3)


def ladder(random):
    system, couplings, bound = anharmonic(random, int(random.choice([3, 3, 4])))
    system.update(control=hamiltonian(couple(couplings)), bound=bound)
    return {"system": system, "finalTime": round(random.uniform(1.2, 3) * math.pi / 2 / bound, 3), "steps": 200}


def chain(random):
    """Resonant, with the cost on its far end, so that the optimum chatters."""
    size = int(random.integers(3, 6))
    system = {"drift": hamiltonian(couple([*random.uniform(2, 8, size - 2), 0])), "control": hamiltonian(couple([0] * (size - 2) + [1]))}
    system.update({str(random.choice(["cost", "decay"])): [1] + [0] * (size - 1)}, initial=size - 1, target=size)
    return {"system": system, "finalTime": between(random, size - 0.7, size + 1.5), "steps": 400}


def detuned(random):
    """The paper's atom off resonance, with some loss on both levels."""
    drift = couple([random.uniform(3, 10), 0]) + np.diag([*random.uniform(-2, 2, 2), 0])
    system = {"drift": hamiltonian(drift), "control": hamiltonian(couple([0, 1])), "initial": 2, "target": 3}
    system[str(random.choice(["cost", "decay"]))] = [between(random, 0.3, 2), between(random, 0, 0.1), 0]
    return {"system": system, "finalTime": between(random, 2.5, 5), "steps": 200, "weight": int(random.choice([1, 10]))}


def unstructured(random, size):
    """Complex couplings between all levels. Only the control reaches the target."""
    drift = np.zeros((size, size), complex)
    drift[:-1, :-1] = dense(random, size - 1, 1) + np.diag(random.normal(0, 2, size - 1))
    return {"drift": hamiltonian(drift), "cost": [1] + [0] * (size - 1), "initial": 2, "target": size}


def complex_(random):
    size = int(random.choice([3, 3, 4]))
    system = {**unstructured(random, size), "control": hamiltonian(dense(random, size, 0.5))}
    return {"system": system, "finalTime": between(random, 3, 6), "steps": 100}


def stirap(random):
    """Two pulses of one sign, through a lossy and detuned middle level."""
    controls = {name: {"hamiltonian": hamiltonian(couple(link)), "bound": [0, between(random, 0.7, 1.5)]} for name, link in [("pump", [1, 0]), ("stokes", [0, 1])]}
    drift = np.diag([0, random.uniform(-1.5, 1.5), random.uniform(-0.2, 0.2)])
    system = {"drift": hamiltonian(drift), "controls": controls, "decay": [0, between(random, 0.1, 1), 0], "initial": 1, "target": 3}
    return {"system": system, "finalTime": between(random, 5, 10), "steps": 60}


def quadratures(random):
    """A transmon under an I/Q drive that starts and ends at zero."""
    system, couplings, bound = anharmonic(random, 3)
    system["controls"] = {name: {"hamiltonian": hamiltonian(couple(phase * couplings)), "bound": bound} for name, phase in [("i", 1), ("q", -1j)]}
    time = round(random.uniform(1.3, 2.5) * math.pi / 2 / bound, 3)
    return {"system": system, "finalTime": time, "steps": 48, "ramp": round(time * random.uniform(0.1, 0.25), 3), "weight": round(100 / bound)}


def two_complex(random):
    system = unstructured(random, 3)
    system["controls"] = {name: {"hamiltonian": hamiltonian(dense(random, 3, 0.5)), "bound": [-between(random, 0.3, 1), 1]} for name in "ab"}
    return {"system": system, "finalTime": between(random, 2, 4), "steps": 48}


KINDS = [ladder, chain, detuned, complex_, stirap, ladder, chain, detuned, complex_, quadratures, complex_, two_complex]


def entry(seed, index):
    kind = KINDS[index % len(KINDS)]
    case = kind(np.random.default_rng([seed, index]))
    case["system"] = {"version": 1, **case["system"]}
    peer = controls_peer if "controls" in case["system"] else systems_peer
    best, _ = peer.Case(case).solve(STARTS)
    name = f"{kind.__name__.strip('_').replace('_', '-')}-{index}"
    print(name, best["objective"], best["hits"], best["solver_seconds"], file=sys.stderr, flush=True)
    return {"name": name, "case": case, "objective": best["objective"], "hits": best["hits"], "starts": STARTS, "seconds": round(best["solver_seconds"], 4)}


if __name__ == "__main__":
    if len(sys.argv) < 2:
        sys.exit(__doc__)
    seed, count = int(sys.argv[1]), int(sys.argv[2]) if len(sys.argv) > 2 else 60
    source = (f"Printed by bench/peer/family.py {seed}, with CasADi {casadi.__version__}. `objective` is the replay of Ipopt's best start, "
              "`hits` counts the starts that found it, and `seconds` is the median processor time of one start.")
    print(f'{{"source": {json.dumps(source)}, "cases": [', flush=True)
    for index in range(count):
        print(json.dumps(entry(seed, index), separators=(",", ":")) + ("," if index < count - 1 else ""), flush=True)
    print("]}")
