# A weakly anharmonic qubit: go from level 1 to level 2, and keep out of level 3, which the same field drives.
# It is of first order. Try: chatter design systems/leakage.yaml --final-time 1.5
version: 1
drift: [[0, 0, 0], [0, 0, 0], [0, 0, -6]] # the anharmonicity
control:
  - [0, 1, 0]
  - [1, 0, 1.4142135623730951]
  - [0, 1.4142135623730951, 0]
bound: 2
cost: [0, 0, 1]
initial: 1
target: 2
