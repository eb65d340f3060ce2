#!/usr/bin/env python3
"""The cheapest exact arrival at (0,0,1) by a deadline, to 20 digits. Needs casadi, numpy and mpmath.

    deadline_peer.py DELTA X1,X2,X3 DEADLINE|least          prints one JSON line
    deadline_peer.py DELTA X1,X2,X3 DEADLINE|least time     only times Ipopt's solve on the grid

Ipopt finds the order of the arcs on a grid. Newton's method on their lengths, in closed form, then gives the digits.
`gridValue` is Ipopt's own cost, or time for `least`: a feasible pulse, so it must lie just above the exact value.
"""
import itertools
import json
import os
import sys

os.environ.setdefault("OMP_NUM_THREADS", "1")

import casadi as ca
import mpmath as mp
import numpy as np

mp.mp.dps = 50
STEPS = 1500


def arc(m, delta, x, u, h):
    """The state after a rotation about (u, 0, delta), and its cost, in the arithmetic m."""
    w = m.sqrt(u * u + delta * delta)
    n = (u / w, 0, delta / w)
    a = [k * (n[0] * x[0] + n[2] * x[2]) for k in n]
    b = [x[i] - a[i] for i in range(3)]
    c = (-n[2] * x[1], n[2] * x[0] - n[0] * x[2], n[0] * x[1])
    sin, cos, (A, B, C) = m.sin(w * h), m.cos(w * h), (a[0], b[0], c[0])
    cost = (A * A + (B * B + C * C) / 2) * h + ((B * B - C * C) * sin * cos / 2 + B * C * sin * sin + 2 * A * (B * sin + C * (1 - cos))) / w
    return [a[i] + b[i] * cos + c[i] * sin for i in range(3)], cost


def on_grid(delta, start, deadline, steps):
    """Ipopt's value, time, controls, states and own seconds. The path stays in the north, where the problem is convex."""
    x, u, h = ca.SX.sym("x", 3), ca.SX.sym("u"), ca.SX.sym("h")
    after, cost = arc(ca, delta, x, u, h)
    step = ca.Function("step", [x, u, h], [ca.vertcat(*after), cost])
    guess = [np.array(start)]
    length = deadline or 1.5 * np.arccos(start[2]) + 1 / delta
    for _ in range(steps):
        guess.append(step(guess[-1], np.tanh(20 * guess[-1][1]), length / steps)[0].full().ravel())
    opti = ca.Opti()
    states, controls, lengths = opti.variable(3, steps + 1), opti.variable(1, steps), opti.variable(1, steps)
    ends, costs = step.map(steps)(states[:, :-1], controls, lengths / steps)
    opti.subject_to([states[:, 0] == ca.DM(start), ca.vec(states[:, 1:] - ends) == 0, states[:2, -1] == 0, states[2, 1:] >= -1e-3])
    opti.subject_to([opti.bounded(-1, controls, 1), lengths[1:] == lengths[:-1], lengths[0] == deadline if deadline else lengths[0] >= 0])
    opti.minimize(1e4 * (ca.sum2(costs) if deadline else lengths[0]))
    opti.set_initial(states, np.array(guess).T)
    opti.set_initial(controls, [0.9 * np.tanh(20 * g[1]) for g in guess[:-1]])
    opti.set_initial(lengths, length)
    opti.solver("ipopt", {"print_time": False, "record_time": True, "expand": True}, {"print_level": 0, "sb": "yes", "tol": 1e-9, "bound_relax_factor": 0, "max_iter": 1500})
    found = opti.solve()
    return found.value(opti.f) / 1e4, found.value(lengths[0]), found.value(controls), found.value(states), found.stats()["t_wall_total"]


def arcs_of(controls, states, length):
    """[(control, length)]. A step between two arcs is shared out between them."""
    kinds = [0 if abs(x3) < 3e-3 and abs(u) < 0.9 else int(np.sign(u)) for u, x3 in zip(controls, states[2])]
    runs = [[k, len(list(g)) * length / len(controls)] for k, g in itertools.groupby(kinds)]
    runs = [r for r in runs if r[0] or r[1] > 3 * length / len(controls)]
    return [(k, sum(r[1] for r in g)) for k, g in itertools.groupby(runs, lambda r: r[0])]


def polish(delta, start, deadline, arcs):
    """Newton's method on the optimality conditions for the arcs' lengths."""
    count = len(arcs)

    def play(lengths):
        x, total = start, 0
        for (u, _), h in zip(arcs, lengths):
            x, cost = arc(mp, delta, x, mp.mpf(u), h)
            total += cost
        return [total, x[0], x[1], sum(lengths) - deadline] if deadline else [sum(lengths), x[0], x[1], total]

    rows = 3 if deadline else 2

    def slopes(lengths):
        tiny, base = mp.mpf(10) ** -17, list(lengths)
        moved = [[play(base[:j] + [base[j] + s * tiny] + base[j + 1 :]) for s in (1, -1)] for j in range(count)]
        return mp.matrix([[(p[i] - q[i]) / (2 * tiny) for p, q in moved] for i in range(rows + 1)])

    def conditions(*z):
        return list(slopes(z[:count]).T * mp.matrix([1, *z[count:]])) + play(z[:count])[1 : rows + 1]

    lengths = [mp.mpf(h) for _, h in arcs]
    first = np.array(slopes(lengths).tolist(), float)
    z = mp.matrix(lengths + list(np.linalg.lstsq(first[1:].T, -first[0], rcond=None)[0]))
    for _ in range(60):
        residual, tiny = mp.matrix(conditions(*z)), mp.mpf(10) ** -14
        if mp.norm(residual) < 1e-27:
            break
        columns = [(mp.matrix(conditions(*(z + tiny * mp.eye(len(z))[:, j]))) - residual) / tiny for j in range(len(z))]
        move = mp.lu_solve(mp.matrix([list(c) for c in columns]).T, residual)
        z -= move * min([1] + [0.5 * z[j] / abs(move[j]) for j in range(count) if move[j]])
    else:
        raise SystemExit(f"Newton's method did not converge from {arcs}")
    lengths = list(z)[:count]
    return lengths, play(lengths)[0 if deadline else 3]


def solve(delta, initial, deadline, steps=STEPS):
    start = mp.matrix([mp.mpf(v) for v in initial])
    start = list(start / mp.norm(start))
    limit = None if deadline == "least" else mp.mpf(deadline)
    value, length, controls, states, _ = on_grid(float(delta), [float(v) for v in start], limit and float(limit), steps)
    arcs = arcs_of(controls, states, length)
    lengths, cost = polish(mp.mpf(delta), start, limit, arcs)
    return {"delta": delta, "initial": initial, "deadline": deadline, "cost": mp.nstr(cost, 20), "finalTime": mp.nstr(sum(lengths), 20),
            "arcs": [[u, mp.nstr(h, 20)] for (u, _), h in zip(arcs, lengths)], "gridValue": value}


def timed(delta, initial, deadline):
    value, *_, seconds = on_grid(float(delta), [float(v) for v in initial], None if deadline == "least" else float(deadline), STEPS)
    return {"objective": value, "solver_seconds": seconds}


if __name__ == "__main__":
    task = timed if sys.argv[4:] == ["time"] else solve
    print(json.dumps(task(sys.argv[1], sys.argv[2].split(","), sys.argv[3])))
