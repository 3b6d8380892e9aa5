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
      - uses: actions/checkout@v7
      - id: list
        run: echo "targets=$(sh scripts/check-targets --list | jq -Rnc '[inputs]')" >>"$GITHUB_OUTPUT"

  make:
    needs: list
    runs-on: ubuntu-latest
    container: ${{ matrix.container }}
    timeout-minutes: 120
    strategy:
      fail-fast: false
      matrix:
        container: [""]
        target: ${{ fromJSON(needs.list.outputs.targets) }}
        # apt has only Verilator 4 there.
        include:
          - { container: "ubuntu:22.04", target: frames }
          # It takes a GHDL from Debian's mirror.
          - { container: "rust:1-bookworm", target: test-newest }
        exclude:
          - { container: "", target: test-newest }
    steps:
      - uses: actions/checkout@v7
      - if: matrix.container == 'ubuntu:22.04'
        run: |
          apt-get update && apt-get install -y curl make
          curl --fail --silent https://sh.rustup.rs | sh -s -- -y --profile minimal
          echo "$HOME/.cargo/bin" >>"$GITHUB_PATH"
      - if: matrix.target == 'audit' || matrix.target == 'test-newest'
        uses: mamba-org/setup-micromamba@v3
        with:
          init-shell: none
      - run: make "$TARGET"
        env:
          TARGET: ${{ matrix.target }}
