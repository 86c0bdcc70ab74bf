name: CI

on: [push, pull_request]

permissions:
  contents: read

jobs:
  check:
    runs-on: ubuntu-latest
    # Debian, because Ubuntu's Chromium is a snap.
    container: debian:bookworm
    strategy:
      matrix:
        java: [17, 25]
    steps:
      - run: apt-get update && apt-get install -y git maven
      - uses: actions/checkout@v4
        with:
          fetch-depth: 0 # The API check builds an earlier commit.
      - uses: actions/setup-java@v4
        with:
          distribution: temurin
          java-version: ${{ matrix.java }}
      - run: bash .ci/run
