# Runs each make target as the first command on a new machine. It caches nothing, on purpose.
name: first run

on:
  workflow_dispatch:
  schedule:
    - cron: "17 3 1 * *"

permissions:
  contents: read

jobs:
  list:
    runs-on: ubuntu-latest
    outputs:
      targets: ${{ steps.list.outputs.targets }}
    steps:
      - uses: actions/checkout@v4
      - id: list
        run: echo "targets=$(sh scripts/check-targets --list | jq -Rnc '[inputs]')" >>"$GITHUB_OUTPUT"

  make:
    needs: list
    runs-on: ${{ matrix.system }}
    timeout-minutes: 120
    strategy:
      fail-fast: false
      matrix:
        system: [ubuntu-latest]
        target: ${{ fromJSON(needs.list.outputs.targets) }}
        # apt has only Verilator 4 there.
        include:
          - { system: ubuntu-22.04, target: frames }
          - { system: ubuntu-22.04, target: test }
    steps:
      - uses: actions/checkout@v4
      - if: matrix.target == 'audit' || matrix.target == 'test-newest'
        uses: mamba-org/setup-micromamba@v2
        with:
          init-shell: none
      - run: make "$TARGET"
        env:
          TARGET: ${{ matrix.target }}
