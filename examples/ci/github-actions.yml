# Tests a Move package and its TypeScript client against Treadmill. Copy it to .github/workflows/,
# and set the repository variable TREADMILL_ARCHIVE to the URL of your copy of the release archive.
name: Test
on: [push, pull_request]

jobs:
  test:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-java@v4
        with: { distribution: temurin, java-version: 17, java-package: jre }

      - name: Install Treadmill
        env:
          ARCHIVE: ${{ vars.TREADMILL_ARCHIVE }}
        run: |
          mkdir "$RUNNER_TEMP/treadmill"
          curl --fail --silent --show-error --location "$ARCHIVE" | tar -xz -C "$RUNNER_TEMP/treadmill" --strip-components=1
          echo "$RUNNER_TEMP/treadmill/bin" >> "$GITHUB_PATH"

      - name: Run the Move unit tests
        run: treadmill move test

      # No port answers before the node is ready.
      - name: Start a node
        run: |
          treadmill start --ephemeral > "$RUNNER_TEMP/node.log" 2>&1 &
          curl --fail --silent --retry 30 --retry-delay 1 --retry-all-errors http://127.0.0.1:8070/

      - name: Publish the package
        run: treadmill move publish

      - name: Run the client's tests
        run: npm ci && npm test

      - name: Show the node's log
        if: failure()
        run: cat "$RUNNER_TEMP/node.log"
