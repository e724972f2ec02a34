/**
 * The Move compiler. {@link dev.treadmill.move.compiler.MoveCompiler} is the way in.
 *
 * <p>A build runs these passes, each of which has a package:
 *
 * <ol>
 *   <li>{@code packages} reads manifests, and finds dependencies and named addresses;
 *   <li>{@code syntax} parses files into syntax trees;
 *   <li>{@code model} resolves names to symbols and types, on demand;
 *   <li>{@code check} holds declarations and attributes to their rules;
 *   <li>{@code typing} infers the types of a body, and yields a typed tree;
 *   <li>{@code lower} expands inline functions, lifts lambdas, and yields basic blocks;
 *   <li>{@code ir} decides copies and moves, checks ownership and tightens the blocks;
 *   <li>{@code codegen} writes bytecode and has the verifier check its borrows.
 * </ol>
 *
 * <p>Only this package, and the types that its signatures mention, are meant for other modules.
 */
package dev.treadmill.move.compiler;
