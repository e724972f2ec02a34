package dev.treadmill.move.compiler.typing;

import dev.treadmill.move.compiler.model.FunctionSymbol;
import java.util.List;

/** A function whose body has passed the type checker. */
public record TypedFunction(FunctionSymbol symbol, List<Variable> parameters, Typed body) {}
