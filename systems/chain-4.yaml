# A resonant chain 1 - 2 - 3 - 4. The control drives its last link, and the cost lies at its far end.
# It chatters with order 3. Try: chatter design systems/chain-4.yaml --final-time 5
version: 1
drift:
  - [0, 3, 0, 0]
  - [3, 0, 4, 0]
  - [0, 4, 0, 0]
  - [0, 0, 0, 0]
control:
  - [0, 0, 0, 0]
  - [0, 0, 0, 0]
  - [0, 0, 0, 1]
  - [0, 0, 1, 0]
cost: [1, 0, 0, 0]
initial: 3
target: 4
