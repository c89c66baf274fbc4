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
    name: ${{ matrix.os }}, Godot ${{ matrix.godot }}
    runs-on: ${{ matrix.os }}
    timeout-minutes: 60
    strategy:
      fail-fast: false
      matrix:
        include:
          - { os: ubuntu-24.04, godot: "4.4" }
          - { os: ubuntu-24.04, godot: newest }
          - { os: ubuntu-24.04-arm, godot: newest }
    steps:
      - uses: actions/checkout@v6
      - uses: dtolnay/rust-toolchain@master
        with:
          # Warnings fail the run, and each release of Rust brings new ones.
          toolchain: "1.95"
          components: clippy, rustfmt
      - name: Choose Godot
        shell: bash # With pipefail.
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
      - uses: actions/cache@v5
        with:
          path: ~/.cache/blipkit
          key: godot-${{ env.GODOT_VERSION }}-${{ runner.arch }}
      - run: .ci/run

  desktop:
    name: ${{ matrix.os }}
    runs-on: ${{ matrix.os }}
    timeout-minutes: 60
    strategy:
      fail-fast: false
      matrix:
        os: [windows-latest, macos-latest]
    steps:
      - uses: actions/checkout@v6
      - uses: dtolnay/rust-toolchain@stable
      - uses: Swatinem/rust-cache@v2
      - run: cargo xtask test

  platform:
    name: ${{ matrix.name }}
    runs-on: ubuntu-24.04
    container: ${{ matrix.container }}
    timeout-minutes: 90
    strategy:
      fail-fast: false
      matrix:
        include:
          - { name: web, godot: "4.6.3" }
          - { name: web-threads, godot: "4.6.3" }
          - { name: windows, godot: "4.6.3" }
          - { name: audio-driver, godot: "4.6.3" }
          # No official template is trimmed. On Debian, the task builds one from Debian's source.
          - { name: trimmed, container: "buildpack-deps:bookworm" }
    env:
      GODOT_VERSION: ${{ matrix.godot }}
    steps:
      - uses: actions/checkout@v6
      - uses: dtolnay/rust-toolchain@master
        with:
          toolchain: "1.95"
      - uses: Swatinem/rust-cache@v2
        with:
          key: ${{ matrix.name }}
      - uses: actions/cache@v5
        with:
          path: ~/.cache/blipkit
          key: platform-${{ matrix.name }}-${{ matrix.godot }}-${{ hashFiles('rust/xtask/src/godot/**') }}
      - uses: emscripten-core/setup-emsdk@v16
        if: startsWith(matrix.name, 'web')
        with:
          version: 4.0.9
      - run: .ci/install python3-venv libasound2-dev
      - run: cargo xtask test-platform ${{ matrix.name }}

  workflows:
    runs-on: ubuntu-24.04
    timeout-minutes: 10
    steps:
      - uses: actions/checkout@v6
      - uses: docker://rhysd/actionlint:1.7.12
