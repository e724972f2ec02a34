package dev.treadmill.move.bytecode.verifier;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;

/**
 * Which references were borrowed from which, and along what path.
 *
 * <p>A reference is a number, odd if it is mutable. A path is a list of steps: from {@link #FRAME}
 * a local or a resource, and from there on positions of fields.
 */
final class BorrowGraph {
  /** The lender of all locals and resources. */
  static final int FRAME = -1;

  /** Matches every step in a query. */
  static final int ANY_STEP = Integer.MIN_VALUE;

  /** Beyond this many loans between two references, only the fact that there is one is kept. */
  private static final int MAX_LOANS_PER_PAIR = 10;

  private static final List<Loan> UNKNOWN = List.of(new Loan(List.of(), false));

  private record Pair(int lender, int borrower) {}

  /** The borrower points exactly at the end of the path, or if not exact, somewhere below it. */
  private record Loan(List<Integer> path, boolean exact) {
    boolean startsWith(List<Integer> prefix) {
      return path.size() >= prefix.size() && path.subList(0, prefix.size()).equals(prefix);
    }

    boolean covers(Loan other) {
      return equals(other) || (!exact && other.startsWith(path));
    }

    Loan then(Loan next) {
      if (!exact) {
        return this;
      }
      List<Integer> joined = new ArrayList<>(path);
      joined.addAll(next.path);
      return new Loan(joined, next.exact);
    }
  }

  private final Meter meter;

  /** The lists are never changed in place, so copies of the graph share them. */
  private Map<Pair, List<Loan>> loans = new LinkedHashMap<>();

  BorrowGraph(Meter meter) {
    this.meter = meter;
  }

  static boolean isMutable(int reference) {
    return (reference & 1) != 0;
  }

  BorrowGraph copy() {
    BorrowGraph copy = new BorrowGraph(meter);
    copy.loans.putAll(loans);
    return copy;
  }

  int size() {
    int size = 0;
    for (List<Loan> each : loans.values()) {
      size += each.size();
    }
    return size;
  }

  /** Whether a loan may overlap the part of {@code lender} that lies behind {@code step}. */
  boolean isLent(int lender, int step) {
    return anyLoan(lender, false, loan -> overlaps(loan, step));
  }

  boolean isLentMutably(int lender, int step) {
    return anyLoan(lender, true, loan -> overlaps(loan, step));
  }

  /** Whether a loan may be of any part of {@code lender}. */
  boolean isLentWhole(int lender) {
    return anyLoan(lender, false, loan -> loan.path().isEmpty());
  }

  /**
   * Lends exactly the place at {@code path}. Earlier loans within it now come from the borrower.
   */
  void lendExactly(int lender, List<Integer> path, int borrower) {
    for (Pair pair : pairs(each -> each.lender() == lender)) {
      for (Loan loan : take(pair)) {
        if (loan.startsWith(path)) {
          List<Integer> rest = loan.path().subList(path.size(), loan.path().size());
          add(borrower, pair.borrower(), new Loan(List.copyOf(rest), loan.exact()));
        } else {
          add(lender, pair.borrower(), loan);
        }
      }
    }
    add(lender, borrower, new Loan(path, true));
  }

  /** Lends some place at or below {@code path}. */
  void lendWithin(int lender, List<Integer> path, int borrower) {
    add(lender, borrower, new Loan(path, false));
  }

  /** Ends a reference. Those who borrowed from it now borrow from its lenders. */
  void release(int reference) {
    Map<Integer, List<Loan>> granted = new LinkedHashMap<>();
    for (Pair pair : pairs(each -> each.lender() == reference)) {
      granted.put(pair.borrower(), take(pair));
    }
    for (Pair pair : pairs(each -> each.borrower() == reference)) {
      for (Loan first : take(pair)) {
        granted.forEach(
            (borrower, onward) ->
                onward.forEach(second -> add(pair.lender(), borrower, first.then(second))));
      }
    }
  }

  void rename(Map<Integer, Integer> names) {
    Map<Pair, List<Loan>> renamed = new LinkedHashMap<>();
    loans.forEach(
        (pair, each) ->
            renamed.put(
                new Pair(
                    names.getOrDefault(pair.lender(), pair.lender()),
                    names.getOrDefault(pair.borrower(), pair.borrower())),
                each));
    loans = renamed;
  }

  /** Adds the loans of {@code other} that no loan here covers, and tells whether there were any. */
  boolean absorb(BorrowGraph other) {
    boolean changed = false;
    for (Map.Entry<Pair, List<Loan>> entry : other.loans.entrySet()) {
      Pair pair = entry.getKey();
      List<Loan> known = loans.getOrDefault(pair, List.of());
      for (Loan loan : entry.getValue()) {
        if (known.stream().noneMatch(each -> each.covers(loan))) {
          add(pair.lender(), pair.borrower(), loan);
          changed = true;
        }
      }
    }
    return changed;
  }

  private static boolean overlaps(Loan loan, int step) {
    return step == ANY_STEP || loan.path().isEmpty() || loan.path().get(0) == step;
  }

  private boolean anyLoan(int lender, boolean mutableOnly, Predicate<Loan> test) {
    for (Map.Entry<Pair, List<Loan>> entry : loans.entrySet()) {
      Pair pair = entry.getKey();
      if (pair.lender() == lender
          && (!mutableOnly || isMutable(pair.borrower()))
          && entry.getValue().stream().anyMatch(test)) {
        return true;
      }
    }
    return false;
  }

  private List<Pair> pairs(Predicate<Pair> test) {
    meter.add(loans.size());
    return loans.keySet().stream().filter(test).toList();
  }

  private List<Loan> take(Pair pair) {
    return Objects.requireNonNull(loans.remove(pair));
  }

  private void add(int lender, int borrower, Loan loan) {
    meter.add(MAX_LOANS_PER_PAIR + loan.path().size());
    Pair pair = new Pair(lender, borrower);
    List<Loan> known = loans.getOrDefault(pair, List.of());
    if (lender == borrower || known.contains(loan) || known.equals(UNKNOWN)) {
      return;
    }
    List<Loan> grown = new ArrayList<>(known);
    grown.add(loan);
    loans.put(pair, grown.size() > MAX_LOANS_PER_PAIR ? UNKNOWN : grown);
  }
}
