# Makes the packages for a tag such as v0.2.0, and puts them in a draft release. It has not been run yet.
name: Release

on:
  push:
    tags: ["v*"]

permissions:
  contents: read

defaults:
  run:
    shell: bash

jobs:
  package:
    strategy:
      fail-fast: false
      matrix:
        include:
          # A program runs on no older glibc than it was built with, hence Debian 12.
          - { system: linux, runner: ubuntu-latest, container: "rust:bookworm" }
          - { system: web, runner: ubuntu-latest, targets: wasm32-unknown-unknown }
          - { system: windows, runner: windows-latest }
          - { system: macos, runner: macos-latest, targets: aarch64-apple-darwin x86_64-apple-darwin }
    runs-on: ${{ matrix.runner }}
    container: ${{ matrix.container }}
    steps:
      - uses: actions/checkout@v5
      - run: rustup update --no-self-update stable && rustup default stable
      - if: matrix.targets
        run: rustup target add ${{ matrix.targets }}
      - run: packaging/build ${{ matrix.system }}
      - if: matrix.system == 'macos'
        name: Zip the bundle, whose modes and signature an upload would lose
        working-directory: target/dist
        run: ditto -c -k --keepParent Statecraft.app "statecraft-${GITHUB_REF_NAME#v}-macos.zip"
      - uses: actions/upload-artifact@v5
        with:
          name: ${{ matrix.system }}
          path: target/dist/statecraft[-.]*
          if-no-files-found: error

  release:
    needs: package
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v5
        with:
          merge-multiple: true
      - run: gh release create "$GITHUB_REF_NAME" --repo "$GITHUB_REPOSITORY" --draft --generate-notes statecraft*
        env:
          GH_TOKEN: ${{ github.token }}
