package dev.treadmill.rpc.stream;

import dev.treadmill.rpc.json.Names;
import dev.treadmill.rpc.proto.aptos.APIFilter;
import dev.treadmill.rpc.proto.aptos.BooleanTransactionFilter;
import dev.treadmill.rpc.proto.aptos.EntryFunctionFilter;
import dev.treadmill.rpc.proto.aptos.EntryFunctionId;
import dev.treadmill.rpc.proto.aptos.EntryFunctionPayload;
import dev.treadmill.rpc.proto.aptos.Event;
import dev.treadmill.rpc.proto.aptos.EventFilter;
import dev.treadmill.rpc.proto.aptos.MoveStructTag;
import dev.treadmill.rpc.proto.aptos.MoveStructTagFilter;
import dev.treadmill.rpc.proto.aptos.Transaction;
import dev.treadmill.rpc.proto.aptos.TransactionPayload;
import dev.treadmill.rpc.proto.aptos.TransactionRootFilter;
import dev.treadmill.rpc.proto.aptos.UserTransactionFilter;
import dev.treadmill.rpc.proto.aptos.UserTransactionRequest;
import dev.treadmill.rpc.protocol.ApiException;
import dev.treadmill.types.Address;
import java.util.List;
import java.util.function.Predicate;

/** A request's filter as a test of transactions. */
final class Filters {
  private Filters() {}

  static Predicate<Transaction> of(BooleanTransactionFilter filter) {
    return switch (filter.getFilterCase()) {
      case API_FILTER -> of(filter.getApiFilter());
      case LOGICAL_NOT -> of(filter.getLogicalNot()).negate();
      case LOGICAL_AND -> {
        var parts = filter.getLogicalAnd().getFiltersList().stream().map(Filters::of).toList();
        yield transaction -> parts.stream().allMatch(part -> part.test(transaction));
      }
      case LOGICAL_OR -> {
        var parts = filter.getLogicalOr().getFiltersList().stream().map(Filters::of).toList();
        yield transaction -> parts.stream().anyMatch(part -> part.test(transaction));
      }
      case FILTER_NOT_SET -> throw empty();
    };
  }

  private static Predicate<Transaction> of(APIFilter filter) {
    return switch (filter.getFilterCase()) {
      case TRANSACTION_ROOT_FILTER -> root(filter.getTransactionRootFilter());
      case USER_TRANSACTION_FILTER -> user(filter.getUserTransactionFilter());
      case EVENT_FILTER -> {
        Predicate<Event> fits = event(filter.getEventFilter());
        yield transaction -> events(transaction).stream().anyMatch(fits);
      }
      case FILTER_NOT_SET -> throw empty();
    };
  }

  private static Predicate<Transaction> root(TransactionRootFilter filter) {
    return it ->
        (!filter.hasSuccess() || filter.getSuccess() == it.getInfo().getSuccess())
            && (!filter.hasTransactionType() || filter.getTransactionType() == it.getType());
  }

  private static Predicate<Transaction> user(UserTransactionFilter filter) {
    String sender = address(filter.getSender());
    EntryFunctionFilter wanted = filter.getPayloadFilter().getEntryFunctionFilter();
    String publisher = address(wanted.getAddress());
    return it -> {
      UserTransactionRequest request = it.getUser().getRequest();
      EntryFunctionId called = call(request.getPayload()).getFunction();
      return it.hasUser()
          && fits(sender, request.getSender())
          && fits(publisher, called.getModule().getAddress())
          && fits(wanted.getModuleName(), called.getModule().getName())
          && fits(wanted.getFunction(), called.getName());
    };
  }

  private static Predicate<Event> event(EventFilter filter) {
    MoveStructTagFilter wanted = filter.getStructType();
    String publisher = address(wanted.getAddress());
    return it -> {
      MoveStructTag type = it.getType().getStruct();
      return fits(publisher, type.getAddress())
          && fits(wanted.getModule(), type.getModule())
          && fits(wanted.getName(), type.getName())
          && it.getData().contains(filter.getDataSubstringFilter());
    };
  }

  private static EntryFunctionPayload call(TransactionPayload payload) {
    return payload.hasMultisigPayload()
        ? payload.getMultisigPayload().getTransactionPayload().getEntryFunctionPayload()
        : payload.getEntryFunctionPayload();
  }

  private static List<Event> events(Transaction transaction) {
    return switch (transaction.getTxnDataCase()) {
      case GENESIS -> transaction.getGenesis().getEventsList();
      case BLOCK_METADATA -> transaction.getBlockMetadata().getEventsList();
      case USER, TXNDATA_NOT_SET -> transaction.getUser().getEventsList();
    };
  }

  private static boolean fits(String wanted, String actual) {
    return wanted.isEmpty() || wanted.equals(actual);
  }

  /** The address as the stream writes it. */
  private static String address(String text) {
    return text.isEmpty()
        ? text
        : ApiException.parsing("address in the filter", () -> Names.of(Address.parse(text)));
  }

  private static ApiException empty() {
    return ApiException.invalid("A part of transaction_filter has none of its fields set.");
  }
}
