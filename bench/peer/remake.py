#!/usr/bin/env python3
"""Solves the problems of a test fixture again with Ipopt, and prints the fixture with the new values.

    remake.py direct | direct-varied | systems  [COUNT]

With COUNT it stops after that many problems. Standard error shows each objective beside the stored one.
"""
import json
import math
import sys
from pathlib import Path

sys.dont_write_bytecode = True

import casadi_peer
import systems_peer

GUESSES = ["feedback", "bocop", "0.8", "-0.8", "random:1", "random:2", "random:3", "random:4"]


def three_level(problem, guesses):
    """Ipopt's best over the guesses, for the paper's system."""
    flags = [f"--{flag}={problem[key]}" for flag, key in [("delta", "delta"), ("tf", "finalTime"), ("scheme", "scheme"), ("weight", "weight")]]
    args = casadi_peer.parse([*flags, "--terminal=penalty", "--tol=1e-13"])
    args.x0, rows = problem["initial"], []
    for args.guess in guesses:
        rows.append(casadi_peer.solve(args, problem["steps"]))
    return min((row for row in rows if row["max_defect"] < 1e-10), key=lambda row: row["objective"])


def direct(fixture, run):
    best = three_level({**fixture["problem"], **run}, GUESSES[:1])
    return {"objective": best["objective"], "cost": best["true_cost"], "distance": best["true_distance"]}


def varied(_, problem):
    return {"objective": three_level(problem, GUESSES)["objective"]}


def system(_, entry):
    case = systems_peer.Case(entry["case"])
    best, _ = case.solve(entry["starts"])
    probe = case.replay([0.8 * math.cos(0.37 * j) for j in range(case.steps)])
    return {"objective": best["objective"], "hits": best["hits"], "probe": probe}


FIXTURES = {"direct": ("runs", direct), "direct-varied": ("problems", varied), "systems": ("cases", system)}

if __name__ == "__main__":
    if len(sys.argv) < 2 or sys.argv[1] not in FIXTURES:
        sys.exit(__doc__)
    key, solve = FIXTURES[sys.argv[1]]
    fixture = json.loads((Path(__file__).parents[2] / f"test/fixtures/{sys.argv[1]}.json").read_text())
    fixture[key] = fixture[key][: int(sys.argv[2]) if len(sys.argv) > 2 else None]
    for entry in fixture[key]:
        stored = entry["objective"]
        entry.update(solve(fixture, entry))
        print(f"{entry['objective']:.12f}  stored {stored:.12f}", file=sys.stderr)
    print(json.dumps(fixture, indent=1))
