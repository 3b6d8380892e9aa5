name: gate

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

concurrency:
  group: gate-${{ github.ref }}
  cancel-in-progress: true

jobs:
  gate:
    runs-on: ubuntu-latest
    # Debian 12 has the versions of Yosys and nextpnr that docs/checks.md names.
    container: rust:1-bookworm
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v7
      - uses: mamba-org/setup-micromamba@v3
        with:
          init-shell: none
      - uses: Swatinem/rust-cache@v2
      # Its entries are named by their content, so an old one is never wrong.
      - name: Cache the compiled designs
        uses: actions/cache@v5
        with:
          path: ${{ runner.temp }}/designs
          key: designs-${{ hashFiles('rtl/**', 'src/backend/**') }}
      - run: PINFRAME_CACHE="$RUNNER_TEMP/designs" .ci/run
      - name: Keep the pictures and logs of a failed run
        if: failure()
        uses: actions/upload-artifact@v7
        with:
          name: failures
          if-no-files-found: ignore
          path: |
            target/pinframe/failures/
            target/gate/**/*.log
            target/gate/figures/checks.md

  minimum-rust:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v7
      - name: Install the Rust that Cargo.toml names
        run: |
          version=$(sed -n 's/^rust-version = "\(.*\)"/\1/p' Cargo.toml)
          rustup toolchain install "$version" --profile minimal
          rustup default "$version"
      - uses: Swatinem/rust-cache@v2
      - run: sh scripts/with-verilator cargo check --locked --workspace --all-targets
