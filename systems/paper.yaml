# The paper's atom. A fixed coupling Δ = 10 joins levels 1 and 2, and the control joins 2 and 3.
# docs/reference/systems.md describes the form.
version: 1
drift: [[0, 10, 0], [10, 0, 0], [0, 0, 0]] # H₀
control: [[0, 0, 0], [0, 0, 1], [0, 1, 0]] # H₁, which the control u multiplies
bound: 1 # on |u|
cost: [1, 0, 0] # only the population of level 1 is paid for
initial: 2 # a level, counted from 1, or a list of amplitudes
target: 3
