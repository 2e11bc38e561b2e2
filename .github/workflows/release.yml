# Builds the packages of a release: the .NET tool, and a single file for each system. A tag such as v0.2.0 puts them in a
# draft release.
name: Release

on:
  push:
    tags: ["v*"]
  workflow_dispatch:

permissions:
  contents: read

env:
  # Directory.Build.props takes the version from it.
  JTHR_TAG: ${{ github.ref_type == 'tag' && github.ref_name || '' }}

defaults:
  run:
    shell: bash

jobs:
  single-file:
    strategy:
      fail-fast: false
      matrix:
        include:
          - { runtime: linux-x64, os: ubuntu-latest }
          - { runtime: linux-arm64, os: ubuntu-24.04-arm }
          - { runtime: osx-arm64, os: macos-latest }
          - { runtime: win-x64, os: windows-latest }
    runs-on: ${{ matrix.os }}
    env:
      RUNTIME: ${{ matrix.runtime }}
    steps:
      - uses: actions/checkout@v6
      - uses: actions/setup-dotnet@v5
        with:
          dotnet-version: 10.0.x
      - run: packaging/single-file "$RUNTIME"
      - name: Fit the example with it
        run: '"artifacts/$RUNTIME/jthr" fit examples/pbc/data.csv --engine builtin --out artifacts/fit'
      - name: Write its manuscript
        run: '"artifacts/$RUNTIME/jthr" manuscript artifacts/fit --out artifacts/paper'
      - name: Pack it, which keeps its permission to run
        run: cp LICENSE THIRD-PARTY-NOTICES.txt "artifacts/$RUNTIME" && tar -czf "jthr-$RUNTIME.tar.gz" -C "artifacts/$RUNTIME" .
      - uses: actions/upload-artifact@v7
        with:
          name: ${{ matrix.runtime }}
          path: jthr-*.tar.gz

  tool:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v6
      - uses: actions/setup-dotnet@v5
        with:
          dotnet-version: 10.0.x
      - run: dotnet pack src/JointThReg.Cli -o artifacts/package
      - uses: actions/upload-artifact@v7
        with:
          name: tool
          path: artifacts/package/*.nupkg

  draft:
    if: github.ref_type == 'tag'
    needs: [single-file, tool]
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v8
        with:
          path: packages
          merge-multiple: true
      - run: gh release create "$GITHUB_REF_NAME" packages/* --draft --repo "$GITHUB_REPOSITORY"
        env:
          GH_TOKEN: ${{ github.token }}
