# Every parameter and every stage of the reproduction. docs/reference/pipeline.md explains the format.
version: 1

parameters:
  delta: 10 # the fixed coupling Δ, in units of the bound on the control
  initial: [0, 1, 0] # the start (x1, x2, x3)
  fuller:
    initial: [0, 1] # the start (x, y) in Fuller's problem
  curves:
    deltas: [6, 10, 14]
  direct:
    steps: [50, 75, 100, 125, 150, 175, 200, 225, 250, 275, 300, 325, 350, 375, 400]
    weight: 1 # of the squared distance to the target
    finalTime: auto # or a number; auto is the optimal time, rounded up to the next 0.01
  refinement:
    steps: [100, 400, 1600, 6400, 25600, 102400]
  synthesis:
    deltas: [10, 0.5]
  budget:
    deltas: [6, 10, 14]
  hardware: # extra-hardware, always from (0, 1, 0)
    delta: 10
    riseTime: 0.0628 # 10 ns, if the bound is 2π × 1 MHz
    driftError: 0.02 # Δ may be off by 2%
    finalTime: 6 # these three are the designed pulse's
    steps: 150
    weight: 100
    durations: 4 # how many are compared, from the optimum's to finalTime
    decay: 0.159 # of level 1, for the last panel: 1 per µs, with that bound
  chains: # extra-chains; docs/reference/systems.md explains a system
    3-levels:
      finalTime: 2.6
      steps: 10000
      system: &atom
        drift: [[0, 10, 0], [10, 0, 0], [0, 0, 0]]
        control: [[0, 0, 0], [0, 0, 1], [0, 1, 0]]
        cost: [1, 0, 0]
        initial: 2
        target: 3
    4-levels:
      finalTime: 4.6
      steps: 3000
      system:
        drift: [[0, 3, 0, 0], [3, 0, 4, 0], [0, 4, 0, 0], [0, 0, 0, 0]]
        control: [[0, 0, 0, 0], [0, 0, 0, 0], [0, 0, 0, 1], [0, 0, 1, 0]]
        cost: [1, 0, 0, 0]
        initial: 3
        target: 4
    5-levels:
      finalTime: 6.4
      steps: 3000
      system:
        drift: [[0, 3, 0, 0, 0], [3, 0, 4, 0, 0], [0, 4, 0, 5, 0], [0, 0, 5, 0, 0], [0, 0, 0, 0, 0]]
        control: [[0, 0, 0, 0, 0], [0, 0, 0, 0, 0], [0, 0, 0, 0, 0], [0, 0, 0, 0, 1], [0, 0, 0, 1, 0]]
        cost: [1, 0, 0, 0, 0]
        initial: 4
        target: 5
    cost-on-level-2:
      finalTime: 2.8
      steps: 3000
      system: { <<: *atom, cost: [1, 0.01, 0] }
  figures:
    width: 86 # mm: one column
    pageWidth: 178 # mm: two columns
    fontSize: 8 # pt

stages:
  # ---- The optimum (Sections 3 and 4, Appendix B) ----

  fuller:
    script: ./scripts/fuller.ts
    params:
      initial: ${fuller.initial}
    outputs:
      constants: data/fuller.json
      trajectory: data/fuller-trajectory.csv
      curve: data/fuller-curve.csv

  shoot:
    script: ./scripts/shoot.ts
    params: &problem
      delta: ${delta}
      initial: ${initial}
    outputs:
      optimal: data/optimal.json
      trajectory: data/trajectory.csv
      switchings: data/switchings.csv

  own-curve:
    script: ./scripts/curve.ts
    params:
      delta: ${delta}
    outputs:
      curve: data/switching-curve.csv

  curve:
    foreach: ${curves.deltas}
    script: ./scripts/curve.ts
    params:
      delta: ${item}
    outputs:
      curve: data/curve-${item}.csv

  approximation:
    script: ./scripts/approximation.ts
    params:
      delta: ${delta}
    inputs:
      trajectory: data/trajectory.csv
    outputs:
      approximation: data/fuller-approximation.csv

  # ---- The direct method (Section 4, Appendix E) ----

  direct:
    script: ./scripts/direct.ts
    params: &direct
      <<: *problem
      steps: ${direct.steps}
      weight: ${direct.weight}
      finalTime: ${direct.finalTime}
      scheme: exact
    inputs:
      optimal: data/optimal.json # for the final time alone
    outputs:
      controls: data/direct-controls.csv
      runs: data/direct-runs.csv

  direct-midpoint:
    script: ./scripts/direct.ts
    params:
      <<: *direct
      scheme: midpoint
    inputs:
      optimal: data/optimal.json
    outputs:
      controls: data/direct-controls-midpoint.csv
      runs: data/direct-runs-midpoint.csv

  errors:
    script: ./scripts/errors.ts
    params: *problem
    inputs:
      optimal: data/optimal.json
      controls: data/direct-controls.csv
      runs: data/direct-runs.csv
    outputs:
      convergence: data/convergence.csv

  errors-midpoint:
    script: ./scripts/errors.ts
    params: *problem
    inputs:
      optimal: data/optimal.json
      controls: data/direct-controls-midpoint.csv
      runs: data/direct-runs-midpoint.csv
    outputs:
      convergence: data/convergence-midpoint.csv

  # ---- The paper's figures ----

  fig1-self-similarity:
    script: ./scripts/figures/self-similarity.ts
    params: &column
      width: ${figures.width}
      fontSize: ${figures.fontSize}
    inputs:
      optimal: data/optimal.json
      fuller: data/fuller.json
    outputs:
      figure: figures/fig1-self-similarity

  fig2-trajectory:
    script: ./scripts/figures/trajectory.ts
    params: *column
    inputs:
      optimal: data/optimal.json
      trajectory: data/trajectory.csv
      curve: data/switching-curve.csv
    outputs:
      figure: figures/fig2-trajectory

  fig3-control:
    script: ./scripts/figures/control.ts
    params: *column
    inputs:
      optimal: data/optimal.json
      trajectory: data/trajectory.csv
    outputs:
      figure: figures/fig3-control

  fig4-switching-curves:
    script: ./scripts/figures/switching-curves.ts
    params:
      <<: *column
      deltas: ${curves.deltas}
    inputs:
      curves: data/curve-${curves.deltas}.csv # a list in a name gives a list of files
    outputs:
      figure: figures/fig4-switching-curves

  fig5-direct-controls:
    script: ./scripts/figures/direct-controls.ts
    params: &page
      width: ${figures.pageWidth}
      fontSize: ${figures.fontSize}
    inputs:
      optimal: data/optimal.json
      midpoint: data/direct-controls-midpoint.csv # the paper's scheme; or exact: data/direct-controls.csv
    outputs:
      figure: figures/fig5-direct-controls

  fig6-level-scheme:
    script: ./scripts/figures/level-scheme.ts
    params:
      <<: *column
      initial: ${initial}
    outputs:
      figure: figures/fig6-level-scheme

  fig7-fuller:
    script: ./scripts/figures/fuller.ts
    params: *column
    inputs:
      trajectory: data/fuller-trajectory.csv
      curve: data/fuller-curve.csv
    outputs:
      figure: figures/fig7-fuller

  fig8-fuller-vs-quantum:
    script: ./scripts/figures/fuller-vs-quantum.ts
    params: *column
    inputs:
      optimal: data/optimal.json
      trajectory: data/trajectory.csv
      curve: data/switching-curve.csv
      approximation: data/fuller-approximation.csv
      fuller: data/fuller.json
    outputs:
      figure: figures/fig8-fuller-vs-quantum

  fig9-convergence:
    script: ./scripts/figures/convergence.ts
    params: *column
    inputs:
      optimal: data/optimal.json
      exact: data/convergence.csv
      midpoint: data/convergence-midpoint.csv
      runs: [data/direct-runs.csv, data/direct-runs-midpoint.csv]
    outputs:
      figure: figures/fig9-convergence

  # ---- For checking and citing ----

  claims: # always for the paper's own parameters
    script: ./scripts/claims.ts
    outputs:
      claims: data/claims.csv

  certificate:
    script: ./scripts/certificate.ts
    params: *problem
    outputs:
      certificate: data/certificate.json

  numbers:
    script: ./scripts/numbers.ts
    inputs:
      certificate: data/certificate.json
      optimal: data/optimal.json
      fuller: data/fuller.json
    outputs:
      numbers: data/numbers.tex

  # ---- Beyond the paper ----

  why: # Fuller's cart, which is the same for every Δ and start
    script: ./scripts/why.ts
    outputs:
      stops: data/why.json
      paths: data/why-paths.csv
      scan: data/why-scan.csv

  extra-why:
    script: ./scripts/figures/why.ts
    params: *page
    inputs:
      stops: data/why.json
      paths: data/why-paths.csv
      scan: data/why-scan.csv
    outputs:
      figure: figures/extra-why

  deadline:
    script: ./scripts/deadline.ts
    params: *problem
    outputs:
      summary: data/deadline.json
      costs: data/deadline-costs.csv
      controls: data/deadline-controls.csv

  fastest:
    script: ./scripts/fastest.ts
    params:
      initial: ${initial}
    outputs:
      excess: data/deadline-fastest.csv

  extra-deadline:
    script: ./scripts/figures/deadline.ts
    params: *page
    inputs:
      summary: data/deadline.json
      costs: data/deadline-costs.csv
      controls: data/deadline-controls.csv
      fastest: data/deadline-fastest.csv
    outputs:
      figure: figures/extra-deadline

  refinement:
    script: ./scripts/refinement.ts
    params:
      <<: *problem
      steps: ${refinement.steps}
      weight: ${direct.weight}
      finalTime: ${direct.finalTime}
    inputs:
      optimal: data/optimal.json
    outputs:
      convergence: data/refinement.csv
      tail: data/refinement-control.csv
      fit: data/refinement-fit.json

  synthesis:
    foreach: ${synthesis.deltas}
    script: ./scripts/synthesis.ts
    params:
      delta: ${item}
    outputs:
      synthesis: data/synthesis-${item}.csv

  budget:
    foreach: ${budget.deltas}
    script: ./scripts/budget.ts
    params:
      delta: ${item}
      initial: ${initial}
    outputs:
      budget: data/switching-budget-${item}.csv

  extra-refinement:
    script: ./scripts/figures/refinement.ts
    params: *column
    inputs:
      optimal: data/optimal.json
      convergence: data/refinement.csv
      tail: data/refinement-control.csv
      fit: data/refinement-fit.json
    outputs:
      figure: figures/extra-refinement

  extra-synthesis:
    script: ./scripts/figures/synthesis.ts
    params:
      <<: *page
      deltas: ${synthesis.deltas}
    inputs:
      syntheses: data/synthesis-${synthesis.deltas}.csv
    outputs:
      figure: figures/extra-synthesis

  extra-switching-budget:
    script: ./scripts/figures/switching-budget.ts
    params:
      <<: *column
      deltas: ${budget.deltas}
      initial: ${initial}
    inputs:
      budgets: data/switching-budget-${budget.deltas}.csv
    outputs:
      figure: figures/extra-switching-budget

  chains:
    script: ./scripts/chains.ts
    params:
      cases: ${chains}
    outputs:
      systems: data/chains.csv
      arcs: data/chains-arcs.csv
      exact: data/chains-exact.csv

  extra-chains:
    script: ./scripts/figures/chains.ts
    params: *column
    inputs:
      systems: data/chains.csv
      arcs: data/chains-arcs.csv
      exact: data/chains-exact.csv
    outputs:
      figure: figures/extra-chains

  hardware:
    script: ./scripts/hardware.ts
    params:
      <<: &hardware
        delta: ${hardware.delta}
        riseTime: ${hardware.riseTime}
        driftError: ${hardware.driftError}
      finalTime: ${hardware.finalTime}
      steps: ${hardware.steps}
      weight: ${hardware.weight}
      durations: ${hardware.durations}
      decay: ${hardware.decay}
    outputs:
      summary: data/hardware.csv
      shapes: data/hardware-shapes.csv
      scan: data/hardware-scan.csv
      durations: data/hardware-durations.csv

  extra-hardware:
    script: ./scripts/figures/hardware.ts
    params:
      <<: [*page, *hardware]
    inputs:
      summary: data/hardware.csv
      shapes: data/hardware-shapes.csv
      scan: data/hardware-scan.csv
      durations: data/hardware-durations.csv
    outputs:
      figure: figures/extra-hardware
