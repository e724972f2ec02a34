package dev.treadmill.move.compiler.syntax;

import java.util.EnumMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The binary operators. One with a higher precedence binds more tightly. */
public enum Operator {
  OR(TokenKind.OR_OR, null, 1),
  AND(TokenKind.AND_AND, null, 2),
  EQ(TokenKind.EQ, null, 3),
  NEQ(TokenKind.NEQ, null, 3),
  LT(TokenKind.LT, null, 3),
  GT(TokenKind.GT, null, 3),
  LE(TokenKind.LE, null, 3),
  GE(TokenKind.GE, null, 3),
  BIT_OR(TokenKind.OR, TokenKind.OR_ASSIGN, 4),
  XOR(TokenKind.CARET, TokenKind.CARET_ASSIGN, 5),
  BIT_AND(TokenKind.AND, TokenKind.AND_ASSIGN, 6),
  SHL(TokenKind.SHL, TokenKind.SHL_ASSIGN, 7),
  SHR(TokenKind.SHR, TokenKind.SHR_ASSIGN, 7),
  ADD(TokenKind.PLUS, TokenKind.PLUS_ASSIGN, 8),
  SUB(TokenKind.MINUS, TokenKind.MINUS_ASSIGN, 8),
  MUL(TokenKind.STAR, TokenKind.STAR_ASSIGN, 9),
  DIV(TokenKind.SLASH, TokenKind.SLASH_ASSIGN, 9),
  MOD(TokenKind.PERCENT, TokenKind.PERCENT_ASSIGN, 9);

  private static final Map<TokenKind, Operator> BY_TOKEN = new EnumMap<>(TokenKind.class);
  private static final Map<TokenKind, Operator> BY_ASSIGNMENT = new EnumMap<>(TokenKind.class);

  static {
    for (Operator operator : values()) {
      BY_TOKEN.put(operator.token, operator);
      if (operator.assignment != null) {
        BY_ASSIGNMENT.put(operator.assignment, operator);
      }
    }
  }

  private final TokenKind token;
  private final @Nullable TokenKind assignment;
  private final int precedence;

  Operator(TokenKind token, @Nullable TokenKind assignment, int precedence) {
    this.token = token;
    this.assignment = assignment;
    this.precedence = precedence;
  }

  static @Nullable Operator of(TokenKind token) {
    return BY_TOKEN.get(token);
  }

  /** The operator of a compound assignment such as {@code +=}. */
  static @Nullable Operator ofAssignment(TokenKind token) {
    return BY_ASSIGNMENT.get(token);
  }

  int precedence() {
    return precedence;
  }

  public boolean isLogical() {
    return this == OR || this == AND;
  }

  public boolean isEquality() {
    return this == EQ || this == NEQ;
  }

  public boolean isOrdering() {
    return this == LT || this == GT || this == LE || this == GE;
  }

  public boolean isShift() {
    return this == SHL || this == SHR;
  }

  public boolean isBitwise() {
    return this == BIT_OR || this == XOR || this == BIT_AND || isShift();
  }

  @Override
  public String toString() {
    return token.text();
  }
}
