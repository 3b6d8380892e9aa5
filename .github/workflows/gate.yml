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
    # Debian 12 has the versions of Yosys and nextpnr that docs/gate.md names.
    container: rust:1-bookworm
    timeout-minutes: 90
    steps:
      - uses: actions/checkout@v4
      - run: .ci/run
      - name: Keep the pictures and logs of a failed run
        if: failure()
        uses: actions/upload-artifact@v4
        with:
          name: failures
          if-no-files-found: ignore
          path: |
            target/pinframe/failures/
            target/gate/**/*.log
            target/gate/figures/gate.md
