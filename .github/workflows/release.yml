# Pushing a tag such as v0.2.0 checks the commit, builds an archive for each system and the site, and drafts a release.
name: Release

on:
  push:
    tags: ["v*"]

permissions:
  contents: read

env:
  RUSTUP_TOOLCHAIN: "1.95"
  CARGO_TARGET_DIR: ${{ github.workspace }}/target
  CARGO_TERM_COLOR: always

defaults:
  run:
    shell: bash

jobs:
  version:
    name: Match the tag to the version
    runs-on: ubuntu-24.04
    steps:
      - uses: actions/checkout@v4
      - run: |
          if ! grep -qxF "version = \"${GITHUB_REF_NAME#v}\"" Cargo.toml; then
            echo "The tag $GITHUB_REF_NAME is not the version in Cargo.toml." >&2
            exit 1
          fi

  check:
    needs: version
    uses: ./.github/workflows/check.yml

  linux:
    name: Archives for Linux
    needs: version
    # The binary needs a glibc as new as its builder's, so an older system serves more users.
    runs-on: ubuntu-22.04
    timeout-minutes: 180
    steps:
      - uses: actions/checkout@v4
      - run: rustup toolchain install "$RUSTUP_TOOLCHAIN" --profile minimal
      - run: scripts/release dist
      - run: scripts/release --headless dist
      - uses: actions/upload-artifact@v4
        with:
          name: linux
          path: dist/
          if-no-files-found: error

  web:
    name: Archive of the site
    needs: version
    runs-on: ubuntu-24.04
    timeout-minutes: 90
    steps:
      - uses: actions/checkout@v4
      - run: rustup toolchain install "$RUSTUP_TOOLCHAIN" --profile minimal
      - run: scripts/release --web dist
      - uses: actions/upload-artifact@v4
        with:
          name: web
          path: dist/
          if-no-files-found: error

  others:
    name: Archive for ${{ matrix.os }}
    needs: version
    strategy:
      matrix:
        include:
          - { os: windows-2022, binary: hairpin.exe, format: zip }
          - { os: macos-15, binary: hairpin, format: gztar }
    runs-on: ${{ matrix.os }}
    timeout-minutes: 120
    env:
      BINARY: ${{ matrix.binary }}
      FORMAT: ${{ matrix.format }}
      PYTHONUTF8: "1"
    steps:
      - run: git config --global core.autocrlf false
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: "3.12"
      - run: rustup toolchain install "$RUSTUP_TOOLCHAIN" --profile minimal
      - run: cargo build --release --locked
      - name: Pack the binary with its manual and licences
        run: |
          name="hairpin-${GITHUB_REF_NAME#v}-$(rustc --print host-tuple)"
          mkdir -p "$name/assets" dist
          cp -r "target/release/$BINARY" README.md CONTRIBUTING.md LICENSE-APACHE LICENSE-MIT docs plans levels "$name"
          cp assets/tuning.toml "$name/assets"
          python scripts/licences.py >"$name/THIRD-PARTY.txt"
          python -c 'import shutil, sys; shutil.make_archive("dist/" + sys.argv[1], sys.argv[2], ".", sys.argv[1])' "$name" "$FORMAT"
      - uses: actions/upload-artifact@v4
        with:
          name: ${{ matrix.os }}
          path: dist/
          if-no-files-found: error

  publish:
    name: Draft the release
    needs: [check, linux, web, others]
    runs-on: ubuntu-24.04
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v4
        with:
          merge-multiple: true
      - name: Add the missing checksums
        run: |
          for archive in *.tar.gz *.zip; do
            [[ -f $archive.sha256 ]] || sha256sum "$archive" >"$archive.sha256"
          done
      - run: gh release create "$GITHUB_REF_NAME" --draft --verify-tag --generate-notes ./hairpin-*
        env:
          GH_TOKEN: ${{ github.token }}
          GH_REPO: ${{ github.repository }}
