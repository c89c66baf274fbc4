name: Test

on:
  push:
    branches: [main]
  pull_request:
  workflow_call:

permissions:
  contents: read

jobs:
  linux:
    name: Linux, Godot ${{ matrix.godot }}
    runs-on: ubuntu-24.04
    timeout-minutes: 60
    strategy:
      fail-fast: false
      matrix:
        godot: ["4.4", newest]
    steps:
      - uses: actions/checkout@v4
      - uses: dtolnay/rust-toolchain@stable
        with:
          components: clippy, rustfmt
      - name: Choose Godot
        env:
          GH_TOKEN: ${{ github.token }}
          VERSION: ${{ matrix.godot }}
        run: |
          if [ "$VERSION" = newest ]; then
            # GitHub's "latest" release may be one of Godot 3.
            VERSION=$(gh release list --repo godotengine/godot --exclude-pre-releases --json tagName \
              --jq '.[].tagName | rtrimstr("-stable")' | sort --version-sort | tail -n 1)
          fi
          echo "GODOT_VERSION=$VERSION" >> "$GITHUB_ENV"
      - uses: Swatinem/rust-cache@v2
      - uses: actions/cache@v4
        with:
          path: ~/.cache/blipkit
          key: godot-${{ env.GODOT_VERSION }}
      - run: .ci/run

  desktop:
    name: ${{ matrix.os }}
    runs-on: ${{ matrix.os }}
    timeout-minutes: 60
    strategy:
      fail-fast: false
      matrix:
        os: [windows-latest, macos-latest, ubuntu-24.04-arm]
    steps:
      - uses: actions/checkout@v4
      - uses: dtolnay/rust-toolchain@stable
      - uses: Swatinem/rust-cache@v2
      - run: cargo xtask test
