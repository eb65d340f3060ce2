# Two lasers lift an atom from its ground state (level 1), through a short-lived level 2, to a Rydberg state (level 3).
# Times are in µs, and frequencies in rad/µs.
# Try: chatter design systems/rydberg.yaml --fidelity 0.99 --final-time least --sample-period 0.002 --ramp 0.01 --plot rydberg.png
version: 1
name: Rydberg excitation with two lasers
drift: [[0, 0, 0], [0, 0, 0], [0, 0, 0]] # both lasers are on resonance
controls: # each is half its Rabi frequency, which may reach 40 MHz
  lower:
    hamiltonian: [[0, 1, 0], [1, 0, 0], [0, 0, 0]]
    bound: [0, 2*pi*20]
  upper:
    hamiltonian: [[0, 0, 0], [0, 0, 1], [0, 1, 0]]
    bound: [0, 2*pi*20]
decay: [0, 1/0.11, 1/150] # one over each level's lifetime
initial: 1
target: 3
