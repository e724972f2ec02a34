/** Places in storage that hold values, and the changes that a session makes to them. */
package dev.treadmill.move.vm.state;
