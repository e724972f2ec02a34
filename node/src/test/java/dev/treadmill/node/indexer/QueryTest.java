package dev.treadmill.node.indexer;

import static dev.treadmill.node.testing.Client.transfer;
import static dev.treadmill.node.testing.Http.json;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.treadmill.node.testing.Client;
import dev.treadmill.node.testing.Graphql;
import dev.treadmill.node.testing.TestNode;
import dev.treadmill.rpc.json.Json;
import dev.treadmill.types.Address;
import dev.treadmill.types.crypto.Ed25519Key;
import graphql.introspection.IntrospectionQuery;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Hasura's query language, on three transfers from Alice. */
class QueryTest {
  @AutoClose private static final TestNode node = TestNode.start();
  private static final Graphql graphql = new Graphql(node);
  private static final Ed25519Key alice = node.fundedKey();
  private static final Address bob = Client.newKey().address();
  private static final Address carol = Client.newKey().address();
  private static final String DEPOSITS =
      "entry_function_id_str: {_like: '%::transfer'}, type: {_ilike: '%::deposit'}";

  @BeforeAll
  static void transfers() {
    node.run(alice, transfer(bob, 10));
    node.run(alice, transfer(carol, 30));
    node.run(alice, transfer(bob, 20));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          {}                                          |                                       | 10 30 20
          {amount: {_gt: '10', _neq: 30}}             |                                       | 20
          {amount: {_nin: [10, 20.0]}}                |                                       | 30
          {_not: {is_frozen: {_eq: true}}}            |                                       |
          {is_frozen: {_is_null: true}}               | order_by: {amount: desc}, limit: 2    | 30 20
          {type: {_similar: '0x1::%::[DR]e(po)+_it'}}  | limit: 1                              | 10
          {type: {_nsimilar: '0x1.*'}}                | limit: 1                              | 10
          {_or: []}                                   |                                       |
          {metadata: {symbol: {_regex: '^AP'}}}       | order_by: {amount: asc}, offset: 1    | 20 30
          {transaction_timestamp: {_lt: '2000-01-01'}}|                                       |
          {} | order_by: {transaction_version: desc}, limit: 2, offset: 1                     | 30 10
          {} | order_by: [{metadata: {symbol: asc}}, {amount: desc}]                          | 30 20 10
          {} | distinct_on: type, order_by: [{type: asc}, {amount: desc}]                     | 30
          """)
  void argumentsSelectAsInSql(String where, String others, String amounts) {
    var found =
        graphql.rows(
            "fungible_asset_activities(where: {%s, _and: %s}, %s) {amount}",
            DEPOSITS, where, Objects.toString(others, ""));

    assertThat(String.join(" ", found.findValuesAsText("amount")))
        .isEqualTo(Objects.toString(amounts, ""));
  }

  @Test
  void aChoiceOfIndexedValuesGivesEachRowOnceAndInOrder() {
    String query =
        "fungible_asset_activities(where: {%s}, order_by: {transaction_version: desc}, limit: 3) {amount}";
    String either =
        Graphql.format(
            "_or: [{owner_address: {_eq: %1$s}}, {owner_address: {_in: [%1$s, %2$s]}}]",
            bob, carol);
    String among = Graphql.format("owner_address: {_in: [%s, %s]}", bob, carol);

    assertThat(graphql.rows(query, either).findValuesAsText("amount"))
        .containsExactly("20", "30", "10");
    assertThat(graphql.rows(query, among)).isEqualTo(graphql.rows(query, either));
  }

  @Test
  void aggregatesCoverTheSelectedRows() {
    assertThat(
            graphql.rows(
                """
                fungible_asset_activities_aggregate(where: {%s}) {
                  aggregate {count owners: count(columns: owner_address, distinct: true)
                    sum {amount} avg {amount} stddev {amount} max {amount is: type} min {storage_refund_amount}}}""",
                DEPOSITS))
        .isEqualTo(
            json(
                """
                {'aggregate': {'count': 3, 'owners': 2, 'sum': {'amount': 60}, 'avg': {'amount': 20}, 'stddev': {'amount': 10},
                 'max': {'amount': 30, 'is': '0x1::fungible_asset::Deposit'},
                 'min': {'storage_refund_amount': 0}}}"""));
  }

  @Test
  void variablesAndJsonFiltersReachAnEventsData() {
    JsonNode reply =
        graphql.send(
            "query Q($where: events_bool_exp!) { events(where: $where) { type data } }",
            json(
                """
                {'where': {'indexed_type': {'_eq': '0x1::fungible_asset::Withdraw'},
                  'event_index': {'_gte': 0}, 'data': {'_contains': {'amount': '30'}}}}"""));

    assertThat(reply.at("/data/events").findValuesAsText("amount")).containsExactly("30");
  }

  @Test
  void jsonIsCastToTextAndReachedByAPath() {
    assertThat(
            graphql.rows(
                """
        events(where: {type: {_like: '%%Deposit'}, data: {_cast: {String: {_like: '{_store_: %%, _amount_: _30_}'}}}}) {
          data(path: '$.amount')}"""))
        .isEqualTo(json("[{'data': '30'}]"));
  }

  @Test
  void rowsAreFilteredAndOrderedByAnAggregateOfRelatedRows() {
    String bobs = Graphql.format("account_address: {_eq: %s}", bob);
    String amounts =
        "{fungible_asset_activities(where: {is_gas_fee: {_eq: false}}, limit: 1) {amount}}";

    assertThat(
            graphql
                .rows(
                    "account_transactions(where: {%s}, order_by: {fungible_asset_activities_aggregate: {min: {amount: desc}}}) %s",
                    bobs, amounts)
                .findValuesAsText("amount"))
        .containsExactly("20", "10");
    assertThat(
            graphql
                .rows(
                    "account_transactions(where: {%s, fungible_asset_activities_aggregate: {count: {filter: {amount: {_eq: 20}}, predicate: {_eq: 2}}}}) %s",
                    bobs, amounts)
                .findValuesAsText("amount"))
        .containsExactly("20");
  }

  @Test
  void aCountFromTheIndexIsTheCountOfTheRows() {
    String query =
        "move_resources_aggregate(where: {address: {_eq: %s}}, distinct_on: transaction_version, offset: 1) {aggregate {count} nodes {address}}";
    JsonNode reply = graphql.rows(query, alice.address());

    assertThat(reply.at("/aggregate/count").asInt())
        .isEqualTo(reply.get("nodes").size())
        .isEqualTo(2);
  }

  @Test
  void signaturesAndCoinsHaveTablesAndNamesHaveAnEmptyOne() {
    assertThat(
            graphql.rows(
                "signatures(where: {signer: {_eq: %s}}, limit: 1) {type public_key threshold}",
                alice.address()))
        .isEqualTo(
            json(
                "[{'type': 'ed25519_signature', 'public_key': '"
                    + alice.publicKey()
                    + "', 'threshold': 1}]"));
    assertThat(
            graphql.rows(
                "current_coin_balances(where: {owner_address: {_eq: %s}}) {amount coin_info {symbol}}",
                bob))
        .isEqualTo(json("[{'amount': 30, 'coin_info': {'symbol': 'APT'}}]"));
    assertThat(
            graphql
                .rows("coin_balances(where: {owner_address: {_eq: %s}}) {amount}", bob)
                .findValuesAsText("amount"))
        .containsExactly("10", "30");
    assertThat(
            graphql.rows(
                "coin_activities(where: {owner_address: {_eq: %s}}, limit: 1) {is_gas_fee aptos_names {domain}}",
                alice.address()))
        .isEqualTo(json("[{'is_gas_fee': true, 'aptos_names': []}]"));
  }

  @Test
  void relationsLeadFromAnAccountToItsTransactions() {
    assertThat(
            graphql.rows(
                """
                account_transactions(where: {account_address: {_eq: %s}}) {
                  user_transaction {sequence_number parent_signature_type}
                  fungible_asset_activities(where: {is_gas_fee: {_eq: false}}) {amount}}""",
                carol))
        .isEqualTo(
            json(
                """
                [{'user_transaction': {'sequence_number': 1, 'parent_signature_type': 'ed25519_signature'},
                  'fungible_asset_activities': [{'amount': 30}, {'amount': 30}]}]"""));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          weather {forecast}                                                   | field 'weather' not found in type: 'query_root'
          events {                                                             | Invalid syntax
          events(limit: -1) {type}                                             | must not be negative
          events(where: {type: {_eq: null}}) {type}                            | _is_null
          events(where: {event_index: {_eq: '1e999999999'}}) {type}            | 100 digits
          events(where: {type: {_regex: '('}}) {type}                          | regular expression
          events(where: {type: {_regex: '(.*.*.*){12}!'}}) {type}              | limit of 50000000 steps
          events(distinct_on: type, order_by: {event_index: asc}) {type}       | must begin with
          user_transactions(where: {timestamp: {_gt: 'noon'}}) {version}       | not a timestamp
          """)
  void aBadQueryIsAnErrorThatNamesTheCause(String query, String cause) {
    assertThat(graphql.error(query)).contains(cause);
  }

  @Test
  void aReplyWithTooManyRowsIsRefused() {
    String events =
        IntStream.range(0, 500)
            .mapToObj(i -> "e" + i + ": events {event_index}")
            .collect(Collectors.joining(" "));

    assertThat(graphql.error(events)).contains("limit of 10000 rows");
  }

  @Test
  void theSchemaCanBeIntrospected() {
    JsonNode reply = graphql.send(IntrospectionQuery.INTROSPECTION_QUERY, Json.object());

    assertThat(reply.at("/data/__schema/types").findValuesAsText("name"))
        .contains("events_bool_exp");
  }

  @Test
  void metricsCountWhatWasCommitted() {
    node.http().get("/v1/no/such/route");

    assertThat(node.http().get("/metrics").text().lines())
        .contains(
            "# TYPE treadmill_ledger_version gauge",
            "treadmill_ledger_version " + node.version(),
            "treadmill_user_transactions_total{outcome=\"success\"} 4",
            "treadmill_http_requests_total{status=\"404\"} 1")
        .allMatch(line -> line.matches("# .*|treadmill_\\w+(\\{\\w+=\"[^\"]+\"})? [0-9.E-]+"));
  }
}
