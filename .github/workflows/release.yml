# For a tag such as v0.2.0: builds the binaries and attaches them to a draft release.
# actionlint passes this workflow, but it has not run yet.
name: release

on:
  push:
    tags: ["v[0-9]*"]

permissions:
  contents: read

jobs:
  build:
    strategy:
      matrix:
        system: [macos-latest, macos-15-intel]
        # Debian 12, so that the binary asks for an old C library.
        include:
          - { system: ubuntu-latest, container: "rust:1-bookworm" }
    runs-on: ${{ matrix.system }}
    container: ${{ matrix.container }}
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v7
      - name: Check that the tag is the package's version
        run: test "$GITHUB_REF_NAME" = "v$(cargo pkgid --package pinframe | sed 's/.*[#@]//')"
      - name: Build, and simulate every bundled design
        run: make frames
      - name: Pack
        run: |
          name=pinframe-$GITHUB_REF_NAME-$(rustc --print host-tuple)
          mkdir "$name"
          cp target/release/pinframe README.md CHANGELOG.md LICENSE-* "$name"
          tar -czf "$name.tar.gz" "$name"
          shasum -a 256 "$name.tar.gz" >"$name.tar.gz.sha256"
      - uses: actions/upload-artifact@v7
        with:
          name: ${{ matrix.system }}
          path: pinframe-*.tar.gz*
          if-no-files-found: error

  draft:
    needs: build
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v8
        with:
          merge-multiple: true
      - run: gh release create "$GITHUB_REF_NAME" --draft --verify-tag --notes "See CHANGELOG.md." pinframe-*
        env:
          GH_REPO: ${{ github.repository }}
          GH_TOKEN: ${{ github.token }}
