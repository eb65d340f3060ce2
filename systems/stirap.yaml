# A Λ system. The pump joins levels 1 and 2, the Stokes field joins 2 and 3, and level 2 decays.
# The best pulse has the counter-intuitive order of STIRAP: the Stokes field comes first, and the pump last.
# This decay is as fast as the fields are strong, so a tenth is lost even then. Twice the time halves the loss.
# Try: chatter design systems/stirap.yaml --final-time 20 --ramp 2 --plot stirap.png
version: 1
name: STIRAP with a lossy middle level
drift: [[0, 0, 0], [0, 0, 0], [0, 0, 0]] # both fields are on resonance
controls: # each is half its Rabi frequency, and is never negative
  pump:
    hamiltonian: [[0, 1, 0], [1, 0, 0], [0, 0, 0]]
    bound: [0, 1]
  stokes:
    hamiltonian: [[0, 0, 0], [0, 0, 1], [0, 1, 0]]
    bound: [0, 1]
decay: [0, 1, 0] # without `cost`, the cost is the population lost
initial: 1
target: 3
