/** Keys, and the Aptos CLI's profiles that hold them. */
package dev.treadmill.cli.profile;
