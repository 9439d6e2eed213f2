name: Check

on:
  push:
    branches: [main]
  pull_request:
  workflow_call:

permissions:
  contents: read

env:
  # The oldest Rust that Hairpin supports. A fixed version also keeps clippy's lints and rustdoc's JSON fixed.
  RUSTUP_TOOLCHAIN: "1.95"
  # Where the cache action looks. The scripts would otherwise build outside the checkout.
  CARGO_TARGET_DIR: ${{ github.workspace }}/target
  CARGO_TERM_COLOR: always

defaults:
  run:
    shell: bash

jobs:
  linux:
    name: Lint and test on Linux
    runs-on: ubuntu-24.04
    timeout-minutes: 120
    steps:
      - uses: actions/checkout@v4
      - run: rustup toolchain install "$RUSTUP_TOOLCHAIN" --profile minimal --component clippy,rustfmt
      - uses: Swatinem/rust-cache@v2
      - name: Lint the shell scripts
        run: |
          git grep -lE '^#(!/usr/bin/env bash| shellcheck)' -- scripts .ci | xargs shellcheck --external-sources
      - run: .ci/run
        env:
          # Ubuntu's Chromium is a snap, and the runner has Chrome.
          CHROMIUM: /usr/bin/google-chrome

  # The tests need TORCS and an X server, so these systems build the game and run it without a window.
  others:
    name: Build and run on ${{ matrix.os }}
    strategy:
      fail-fast: false
      matrix:
        os: [windows-2022, macos-15]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 120
    steps:
      - run: git config --global core.autocrlf false
      - uses: actions/checkout@v4
      - run: rustup toolchain install "$RUSTUP_TOOLCHAIN" --profile minimal
      - uses: Swatinem/rust-cache@v2
      - run: cargo build --release --locked
      - name: Check that a seeded run repeats
        run: |
          target/release/hairpin simulate --seed 1 --json >first.json
          target/release/hairpin simulate --seed 1 --json >second.json
          test -s first.json
          cmp first.json second.json

  api:
    name: Keep the released API
    runs-on: ubuntu-24.04
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v4
        with:
          fetch-depth: 0
      - run: rustup toolchain install "$RUSTUP_TOOLCHAIN" --profile minimal
      - uses: taiki-e/install-action@v2
        with:
          tool: cargo-semver-checks@0.51.0
      - run: scripts/check-api

  dependencies:
    name: Check licences, advisories and sources
    runs-on: ubuntu-24.04
    timeout-minutes: 15
    steps:
      - uses: actions/checkout@v4
      - run: rustup toolchain install "$RUSTUP_TOOLCHAIN" --profile minimal
      - uses: taiki-e/install-action@v2
        with:
          tool: cargo-deny@0.19.0
      - run: cargo deny --locked check
