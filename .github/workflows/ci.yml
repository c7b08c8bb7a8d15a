name: CI

on:
  push:
    branches: [main]
    tags: ["v*"]
  pull_request:

permissions:
  contents: read

jobs:
  check:
    runs-on: ubuntu-latest
    # .ci/run installs what it needs from Debian's packages. Without --init, nothing would reap the processes that tests kill.
    container:
      image: node:22-bookworm
      options: --init --shm-size 1g
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v4
      - run: apt-get update && apt-get install --yes libicu72
      - uses: actions/setup-dotnet@v4
        with:
          global-json-file: global.json
      - run: .ci/run

  package:
    strategy:
      matrix:
        platform: [win-x64, linux-x64, linux-arm64, osx-arm64]
    runs-on: ubuntu-latest
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-dotnet@v4
        with:
          global-json-file: global.json
      - run: scripts/package ${{ matrix.platform }} artifacts/shipped
      - uses: actions/upload-artifact@v4
        with:
          name: ${{ matrix.platform }}
          path: artifacts/shipped/*
          if-no-files-found: error

  # Each archive on the system that it is for.
  archive:
    needs: package
    strategy:
      fail-fast: false
      matrix:
        include:
          - { platform: win-x64, system: windows-latest, edition: WindowsArchive }
          - { platform: linux-x64, system: ubuntu-latest, edition: UnixArchive }
          - { platform: linux-arm64, system: ubuntu-24.04-arm, edition: UnixArchive }
          - { platform: osx-arm64, system: macos-latest, edition: UnixArchive }
    runs-on: ${{ matrix.system }}
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-dotnet@v4
        with:
          global-json-file: global.json
      - uses: actions/download-artifact@v4
        with:
          name: ${{ matrix.platform }}
          path: artifacts/shipped
      - run: dotnet test tests/ScriptCrawler.Host.Tests --configuration Release --filter Shipped
        env:
          SCRIPTCRAWLER_EDITIONS: ${{ matrix.edition }}

  # The README's two commands.
  readme:
    strategy:
      fail-fast: false
      matrix:
        include:
          - { system: windows-latest, scripts: 'scripts\' }
          - { system: macos-latest, scripts: scripts/ }
    runs-on: ${{ matrix.system }}
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-dotnet@v4
        with:
          global-json-file: global.json
      - run: ${{ matrix.scripts }}scriptcrawl run spiders/ftn.csx -O ftn.csv
      - run: ${{ matrix.scripts }}test
        env:
          # So that a test is skipped where its database or browser is missing.
          CI: "false"

  release:
    if: github.ref_type == 'tag'
    needs: [check, archive]
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v4
        with:
          merge-multiple: true
      - run: sha256sum scriptcrawl-* >SHA256SUMS
      - run: |
          gh release view "$GITHUB_REF_NAME" || gh release create "$GITHUB_REF_NAME" --verify-tag --generate-notes
          gh release upload "$GITHUB_REF_NAME" scriptcrawl-* SHA256SUMS --clobber
        env:
          GH_TOKEN: ${{ github.token }}
          GH_REPO: ${{ github.repository }}
