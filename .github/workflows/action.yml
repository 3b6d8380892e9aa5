name: action

on:
  push:
    branches: [main]
  pull_request:
    paths: [action.yml, scripts/**]

permissions:
  contents: read

jobs:
  scoreboard:
    runs-on: ubuntu-latest
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v7
      - uses: ./
        with:
          file: examples/scoreboard/pinframe.toml
          gate: true
