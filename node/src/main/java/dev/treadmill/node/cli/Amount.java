package dev.treadmill.node.cli;

/** An amount of APT from the command line. */
record Amount(long octas) {
  static final String HELP = "In octas, or in APT as in 1.5apt.";
}
