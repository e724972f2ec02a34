package dev.treadmill.execution.natives.price;

import dev.treadmill.move.vm.natives.NativeContext;

/** One parameter of the gas schedule. */
public final class Price {
  private final String key;
  private final long onAptos;

  private Price(String key) {
    Long amount = PriceList.APTOS.amounts().get(key);
    if (amount == null) {
      throw new IllegalArgumentException("The gas schedule has no parameter " + key + ".");
    }
    this.key = key;
    this.onAptos = amount;
  }

  public static Price framework(String name) {
    return new Price("aptos_framework." + name);
  }

  public static Price stdlib(String name) {
    return new Price("move_stdlib." + name);
  }

  public static Price table(String name) {
    return new Price("table." + name);
  }

  /** This as a base, and for each unit the parameter whose key ends in {@code perUnit} instead. */
  public Linear plus(String perUnit) {
    return new Linear(this, new Price(key.substring(0, key.lastIndexOf('.') + 1) + perUnit));
  }

  public void charge(NativeContext context) {
    charge(context, 1);
  }

  public void charge(NativeContext context, long times) {
    context.charge(times * context.prices().amount(key, onAptos));
  }

  /** A price that grows with the size of the input. */
  public record Linear(Price base, Price perUnit) {
    public void charge(NativeContext context, long units) {
      base.charge(context);
      perUnit.charge(context, units);
    }
  }
}
