name: mutants

on: workflow_dispatch

permissions:
  contents: read

jobs:
  mutants:
    runs-on: ubuntu-latest
    container: rust:1-bookworm
    timeout-minutes: 120
    strategy:
      fail-fast: false
      matrix:
        shard: [1, 2, 3, 4]
    steps:
      - uses: actions/checkout@v7
      - uses: Swatinem/rust-cache@v2
      - run: make mutants SHARD=${{ matrix.shard }}/${{ strategy.job-total }}
