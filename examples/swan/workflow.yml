# A GitHub Actions workflow for the SWAN analysis: copy it to .github/workflows/ in a clone of JointThReg.
# As it stands it fits the synthetic cohort. For the real data, use a runner on a machine that may hold it, and set the
# repository variable SWAN_DATA to the file's path there. Never commit that file.
name: SWAN analysis

on:
  workflow_dispatch:
    inputs:
      priors:
        description: The set of priors
        type: choice
        options: [default, paper]
        default: default

permissions:
  contents: read

jobs:
  analyse:
    runs-on: ${{ vars.SWAN_DATA && 'self-hosted' || 'ubuntu-latest' }}
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v6
      - uses: actions/setup-dotnet@v5
        env:
          # The default, under /usr/share, is not one that a self-hosted runner may write to.
          DOTNET_INSTALL_DIR: ${{ runner.tool_cache }}/dotnet
        with:
          dotnet-version: 10.0.x
      - name: Build jthr
        run: dotnet publish src/JointThReg.Cli -o artifacts/jthr
      - name: Fit, check and verify
        env:
          JTHR: artifacts/jthr/jthr
          DATA: ${{ vars.SWAN_DATA }}
          PRIORS: ${{ inputs.priors }}
        run: examples/swan/run.sh ${DATA:+--data "$DATA"} --priors "$PRIORS" --out artifacts/swan-fit
      # Only tables of the population: the other files, and the report's trajectories, show participants' data.
      - uses: actions/upload-artifact@v7
        if: ${{ !cancelled() }}
        with:
          name: swan-results
          path: |
            artifacts/swan-fit/summary.csv
            artifacts/swan-fit/median_times.csv
            artifacts/swan-fit/survival_curves.csv
