# A follow-up note. docs/reference/pipeline.md in the package quantum-chattering explains the format.
version: 1

# How your outputs are to be cited. `chatter cite data/scan.csv` prints the entry. A key may stay empty.
title:
authors: # a list, such as [First Author, Second Author]
year:
url:
doi:

parameters:
  deltas: [0.5, 1, 2, 3, 5, 7, 10] # the values of the coupling Δ
  initial: [0, 1, 0] # the start (x1, x2, x3)

stages:
  scan:
    script: ./scan.ts
    params:
      deltas: ${deltas}
      initial: ${initial}
    outputs:
      costs: data/scan.csv

  scan-figure:
    script: ./scan-figure.ts
    params:
      width: 86 # mm: one column
      fontSize: 8 # pt
    inputs:
      costs: data/scan.csv
    outputs:
      figure: figures/scan
