# A transmon qubit in the frame that rotates with its I/Q drive. Times are in ns, and frequencies in rad/ns.
# Go from the ground state (level 1) to the excited state (level 2), and keep out of level 3, which the same drive reaches.
# Nothing here asks for a smooth pulse, so the best one jumps. --rise-time limits how fast the fields can change.
# Try: chatter design systems/transmon.yaml --final-time 12 --sample-period 0.25 --ramp 2 --weight 100 --plot transmon.png
version: 1
name: Transmon with an I/Q drive
drift: [[0, 0, 0], [0, 0, 0], [0, 0, -2*pi*0.22]] # an anharmonicity of −220 MHz
controls: # each is half its Rabi frequency, which may reach 80 MHz on each, and so √2 times that together
  I:
    hamiltonian: [[0, 1, 0], [1, 0, sqrt(2)], [0, sqrt(2), 0]]
    bound: 2*pi*0.04
  Q:
    hamiltonian: [[0, -i, 0], [i, 0, -i*sqrt(2)], [0, i*sqrt(2), 0]]
    bound: 2*pi*0.04
cost: [0, 0, 1]
initial: 1
target: 2
