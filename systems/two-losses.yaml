# The paper's atom, with a small cost on level 2 as well. That ends the chattering.
version: 1
drift: [[0, 10, 0], [10, 0, 0], [0, 0, 0]]
control: [[0, 0, 0], [0, 0, 1], [0, 1, 0]]
cost: [1, 0.01, 0]
initial: 2
target: 3
