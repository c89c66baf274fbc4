name: Release

# A tag such as v0.1.0 drafts a release. A run by hand only leaves the zip file as an artifact.
on:
  push:
    tags: ["v*"]
  workflow_dispatch:

permissions:
  contents: read

jobs:
  test:
    uses: ./.github/workflows/test.yml

  library:
    name: ${{ matrix.platform }}
    runs-on: ${{ matrix.os }}
    container: ${{ matrix.container }}
    timeout-minutes: 60
    strategy:
      fail-fast: false
      matrix:
        include:
          # A Linux library needs the glibc it was built with, or a later one. This image has 2.35.
          - { platform: linux-x86_64, os: ubuntu-24.04, container: "buildpack-deps:22.04" }
          - { platform: linux-arm64, os: ubuntu-24.04-arm, container: "buildpack-deps:22.04" }
          - { platform: windows-x86_64, os: windows-latest }
          - { platform: macos, os: macos-latest, targets: "aarch64-apple-darwin, x86_64-apple-darwin" }
          - { platform: android-arm64, os: ubuntu-24.04, targets: aarch64-linux-android }
          - { platform: android-x86_64, os: ubuntu-24.04, targets: x86_64-linux-android }
          - { platform: ios, os: macos-latest, targets: aarch64-apple-ios }
          # Rust 1.98 drops -Zemscripten-wasm-eh, which .cargo/config.toml passes.
          - { platform: web, os: ubuntu-24.04, toolchain: nightly-2026-05-20, components: rust-src }
    steps:
      - uses: actions/checkout@v6
      - uses: dtolnay/rust-toolchain@master
        with:
          toolchain: ${{ matrix.toolchain || 'stable' }}
          targets: ${{ matrix.targets }}
          components: ${{ matrix.components }}
      - name: Link with the Android NDK
        if: startsWith(matrix.platform, 'android')
        run: |
          bin=$ANDROID_NDK_LATEST_HOME/toolchains/llvm/prebuilt/linux-x86_64/bin
          echo "CARGO_TARGET_AARCH64_LINUX_ANDROID_LINKER=$bin/aarch64-linux-android24-clang" >> "$GITHUB_ENV"
          echo "CARGO_TARGET_X86_64_LINUX_ANDROID_LINKER=$bin/x86_64-linux-android24-clang" >> "$GITHUB_ENV"
      - uses: emscripten-core/setup-emsdk@v16
        if: matrix.platform == 'web'
        with:
          version: 3.1.74
      - run: cargo xtask build --platform ${{ matrix.platform }}
      - uses: actions/upload-artifact@v7
        with:
          name: library-${{ matrix.platform }}
          path: |
            addons/blipkit/bin
            !addons/blipkit/bin/sunvox
          if-no-files-found: error

  package:
    needs: [test, library]
    runs-on: ubuntu-24.04
    timeout-minutes: 30
    permissions:
      contents: write
    steps:
      - uses: actions/checkout@v6
      - uses: dtolnay/rust-toolchain@stable
      - uses: actions/download-artifact@v8
        with:
          pattern: library-*
          path: addons/blipkit/bin
          merge-multiple: true
      - name: Pack the add-on and try the zip file
        run: cargo xtask test-shipping --no-build package
      - uses: actions/upload-artifact@v7
        with:
          name: addon
          path: target/xtask/blipkit-*.zip
      - name: Draft the release
        if: github.ref_type == 'tag'
        env:
          GH_TOKEN: ${{ github.token }}
        # The file is missing if the tag and the crates differ in version.
        run: gh release create "$GITHUB_REF_NAME" "target/xtask/blipkit-${GITHUB_REF_NAME#v}.zip" --draft --generate-notes
