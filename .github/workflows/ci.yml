name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  check:
    runs-on: ubuntu-latest
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v4
      - run: rustup toolchain install stable --profile minimal --component clippy,rustfmt
      - uses: actions/cache@v4
        with:
          # The second folder holds GMP and MPFR, once they are built.
          path: |
            ~/.cargo/registry
            ~/.cache/gmp-mpfr-sys
          key: ${{ runner.os }}-${{ hashFiles('Cargo.lock') }}
      - run: .ci/run
