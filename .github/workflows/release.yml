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
    timeout-minutes: 60
    strategy:
      fail-fast: false
      matrix:
        include:
          # The task gets Rust's targets and Zig, and checks what each library asks of a player's system.
          - { platform: linux-x86_64, os: ubuntu-24.04 }
          - { platform: linux-arm64, os: ubuntu-24.04-arm }
          - { platform: windows-x86_64, os: windows-latest }
          - { platform: windows-arm64, os: windows-latest }
          - { platform: macos, os: macos-latest }
          - { platform: android-arm64, os: ubuntu-24.04 }
          - { platform: android-arm32, os: ubuntu-24.04 }
          - { platform: android-x86_64, os: ubuntu-24.04 }
          - { platform: ios, os: macos-latest }
          - { platform: web, os: ubuntu-24.04 }
          - { platform: web-nothreads, os: ubuntu-24.04 }
    steps:
      - uses: actions/checkout@v6
      - uses: dtolnay/rust-toolchain@master
        with:
          # The web libraries are built with unstable flags, which may change in any release.
          toolchain: "1.95"
      - name: Link with the Android NDK
        if: startsWith(matrix.platform, 'android')
        run: |
          bin=$ANDROID_NDK_LATEST_HOME/toolchains/llvm/prebuilt/linux-x86_64/bin
          {
            echo "CARGO_TARGET_AARCH64_LINUX_ANDROID_LINKER=$bin/aarch64-linux-android24-clang"
            echo "CARGO_TARGET_ARMV7_LINUX_ANDROIDEABI_LINKER=$bin/armv7a-linux-androideabi24-clang"
            echo "CARGO_TARGET_X86_64_LINUX_ANDROID_LINKER=$bin/x86_64-linux-android24-clang"
          } >> "$GITHUB_ENV"
      - uses: emscripten-core/setup-emsdk@v16
        if: startsWith(matrix.platform, 'web')
        with:
          version: 4.0.9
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
