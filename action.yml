name: pinframe test
description: Runs the tests or the gate of a pinframe.toml, and keeps their pictures.
branding:
  icon: monitor
  color: yellow

inputs:
  file:
    description: The file of tests.
    default: pinframe.toml
  filter:
    description: Runs only the tests with this in their name.
    default: ""
  gate:
    description: Set to true to run `pinframe gate`, and not only the tests.
    default: "false"
  artifact:
    description: The name under which the pictures, waveforms and JUnit report are kept.
    default: pinframe-results

outputs:
  results:
    description: The folder with the pictures, the waveforms and junit.xml.
    value: ${{ steps.test.outputs.results }}

runs:
  using: composite
  steps:
    - id: source
      shell: bash
      run: sh "$GITHUB_ACTION_PATH/scripts/action" key
    - uses: actions/cache/restore@v5
      id: cache
      with:
        path: ${{ runner.temp }}/pinframe
        key: pinframe-${{ runner.os }}-${{ runner.arch }}-${{ steps.source.outputs.key }}
    - shell: bash
      run: sh "$GITHUB_ACTION_PATH/scripts/action" install
    # Saved now, so that a failing test does not lose it.
    - uses: actions/cache/save@v5
      if: steps.cache.outputs.cache-hit != 'true'
      with:
        path: ${{ runner.temp }}/pinframe
        key: ${{ steps.cache.outputs.cache-primary-key }}
    - id: test
      shell: bash
      # Through the environment, so that no input is read as shell code.
      env:
        TESTS_FILE: ${{ inputs.file }}
        TESTS_FILTER: ${{ inputs.filter }}
        RUN_GATE: ${{ inputs.gate }}
      run: sh "$GITHUB_ACTION_PATH/scripts/action" test
    - uses: actions/upload-artifact@v7
      id: upload
      if: always() && steps.test.outputs.results != ''
      with:
        name: ${{ inputs.artifact }}
        path: ${{ steps.test.outputs.results }}
        if-no-files-found: ignore
    - shell: bash
      if: always() && steps.test.outputs.results != ''
      env:
        RESULTS: ${{ steps.test.outputs.results }}
        ARTIFACT_URL: ${{ steps.upload.outputs.artifact-url }}
      run: sh "$GITHUB_ACTION_PATH/scripts/action" pictures
