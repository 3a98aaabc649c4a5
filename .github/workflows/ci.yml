name: Test and build

on:
  push:
    branches: [main]
    tags: ["v*"]
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

jobs:
  build:
    strategy:
      fail-fast: false
      matrix:
        include:
          # The oldest Ubuntu on offer, since a build runs only where the C library is at least as new.
          - { os: ubuntu-22.04, program: dist/pumpplan/pumpplan }
          - { os: windows-latest, program: dist/pumpplan/pumpplan.exe, windowed: dist/pumpplan/pumpplanw.exe }
          - os: macos-latest
            program: dist/PumpPlan.app/Contents/MacOS/pumpplan
            windowed: dist/PumpPlan.app/Contents/MacOS/pumpplan
    runs-on: ${{ matrix.os }}
    timeout-minutes: 40
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: "3.11"
          cache: pip
      - if: runner.os == 'Linux'
        run: bash .ci/system-packages
      - if: runner.os == 'Windows'
        run: choco install nsis --no-progress
      - if: runner.os == 'Linux'
        run: python run.py check
      - run: python run.py test
      - run: python run.py build
      - run: python packaging/smoke.py ${{ matrix.program }} ${{ matrix.windowed && format('--windowed {0}', matrix.windowed) || '' }}
      - if: runner.os == 'Linux'
        name: Install the .deb and drive its window
        run: |
          sudo apt-get install -y ./dist/*.deb
          xvfb-run -a -s "-screen 0 1366x768x24" python packaging/smoke.py --window /usr/bin/pumpplan
      - uses: actions/upload-artifact@v4
        with:
          name: pumpplan-${{ runner.os }}
          if-no-files-found: error
          path: |
            dist/*.deb
            dist/*.dmg
            dist/*.exe
            dist/*.tar.gz
            dist/*.whl
