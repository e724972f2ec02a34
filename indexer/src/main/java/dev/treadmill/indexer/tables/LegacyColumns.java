package dev.treadmill.indexer.tables;

import static dev.treadmill.indexer.schema.ColumnType.BIGINT;
import static dev.treadmill.indexer.schema.ColumnType.BOOLEAN;
import static dev.treadmill.indexer.schema.ColumnType.JSONB;
import static dev.treadmill.indexer.schema.ColumnType.NUMERIC;
import static dev.treadmill.indexer.schema.ColumnType.TEXT;
import static dev.treadmill.indexer.schema.ColumnType.TIMESTAMP;

import dev.treadmill.indexer.layouts.LegacyTokens;
import dev.treadmill.indexer.layouts.LegacyTokens.DataId;
import dev.treadmill.indexer.layouts.LegacyTokens.Kind;
import dev.treadmill.indexer.schema.TableBuilder;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/** The groups of columns that the tables of the first token standard share. */
final class LegacyColumns {
  static final String TOKEN = "token_data_id_hash";
  static final String COLLECTION = "collection_data_id_hash";

  private LegacyColumns() {}

  /** Which kind of token a row is about. */
  static <R> UnaryOperator<TableBuilder<R>> id(Function<R, DataId> id) {
    return table ->
        table
            .with(collectionId(id.andThen(DataId::collection)))
            .column(TOKEN, TEXT, it -> id.apply(it).hash())
            .column("name", TEXT, it -> id.apply(it).name());
  }

  static <R> UnaryOperator<TableBuilder<R>> collectionId(
      Function<R, LegacyTokens.CollectionId> id) {
    return table ->
        table
            .column(COLLECTION, TEXT, it -> id.apply(it).hash())
            .column("collection_name", TEXT, it -> id.apply(it).name())
            .column("creator_address", TEXT, it -> id.apply(it).creator());
  }

  static <R> UnaryOperator<TableBuilder<R>> collection(Function<R, LegacyTokens.Collection> data) {
    return table ->
        table
            .column("description", TEXT, it -> data.apply(it).description())
            .column("metadata_uri", TEXT, it -> data.apply(it).uri())
            .column("maximum", NUMERIC, it -> data.apply(it).maximum())
            .column("description_mutable", BOOLEAN, it -> data.apply(it).mutableDescription())
            .column("uri_mutable", BOOLEAN, it -> data.apply(it).mutableUri())
            .column("maximum_mutable", BOOLEAN, it -> data.apply(it).mutableMaximum());
  }

  static <R> UnaryOperator<TableBuilder<R>> kind(Function<R, Kind> data) {
    return table ->
        table
            .with(royalty(data))
            .column("description", TEXT, it -> data.apply(it).description())
            .column("metadata_uri", TEXT, it -> data.apply(it).uri())
            .column("default_properties", JSONB, it -> data.apply(it).properties())
            .column(
                "largest_property_version", NUMERIC, it -> data.apply(it).largestPropertyVersion())
            .column("maximum", NUMERIC, it -> data.apply(it).maximum())
            .column("supply", NUMERIC, it -> data.apply(it).supply())
            .column("description_mutable", BOOLEAN, it -> data.apply(it).mutable().description())
            .column("maximum_mutable", BOOLEAN, it -> data.apply(it).mutable().maximum())
            .column("properties_mutable", BOOLEAN, it -> data.apply(it).mutable().properties())
            .column("royalty_mutable", BOOLEAN, it -> data.apply(it).mutable().royalty())
            .column("uri_mutable", BOOLEAN, it -> data.apply(it).mutable().uri());
  }

  static <R> UnaryOperator<TableBuilder<R>> royalty(Function<R, Kind> data) {
    return table ->
        table
            .column("payee_address", TEXT, it -> data.apply(it).royalty().payee())
            .column("royalty_points_numerator", NUMERIC, it -> data.apply(it).royalty().numerator())
            .column(
                "royalty_points_denominator",
                NUMERIC,
                it -> data.apply(it).royalty().denominator());
  }

  /** When a current row last changed. */
  static <R> UnaryOperator<TableBuilder<R>> stamp(Function<R, TokenStandard.Stamp> stamp) {
    return table ->
        table
            .column("last_transaction_version", BIGINT, it -> stamp.apply(it).version())
            .column("last_transaction_timestamp", TIMESTAMP, it -> stamp.apply(it).time());
  }

  /** The transaction of a row of history. */
  static <R> UnaryOperator<TableBuilder<R>> origin(Function<R, Origin> origin) {
    return table ->
        table
            .column("transaction_version", BIGINT, it -> origin.apply(it).version())
            .chronological("transaction_timestamp", TIMESTAMP, it -> origin.apply(it).time());
  }
}
