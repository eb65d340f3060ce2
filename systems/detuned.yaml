# The paper's atom with level 1 off resonance and decaying. The test for chattering is undecided here.
# Try: chatter design systems/detuned.yaml --final-time 4
version: 1
drift: [[2, 10, 0], [10, 0, 0], [0, 0, 0]]
control: [[0, 0, 0], [0, 0, 1], [0, 1, 0]]
decay: [0.1, 0, 0] # without `cost`, the cost is the population lost
initial: [0, [0, -1], 0] # a complex amplitude is [re, im]
target: 3
