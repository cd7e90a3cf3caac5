package org.infixsearch.bench.corpus;

import java.time.Instant;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.UUID;
import java.util.function.Supplier;
import java.util.regex.Pattern;

/**
 * The log of an imaginary shop: a few messages that are common and more that are not, request ids
 * that live for a few lines, and hosts and accounts that keep coming back.
 */
final class SyntheticLog implements Supplier<String> {
  private static final Pattern SLOT = Pattern.compile("\\{(\\w+)}");
  private static final List<String> MESSAGES =
      List.of(
          "INFO  gateway.AccessLog {ip} \"GET /api/v2/{noun}s/{n} HTTP/1.1\" 200 {n} in {ms} ms",
          "DEBUG storage.QueryRunner SELECT * FROM {noun}s WHERE account = '{account}': {ms} rows",
          "INFO  gateway.AccessLog {ip} \"POST /api/v2/{noun}s HTTP/1.1\" 201 {n} in {ms} ms",
          "DEBUG cache.NearCache Miss for key {noun}:{hex}, loading from node-{ms}",
          "INFO  auth.TokenService Accepted token {hex} of account {account} from {ip}",
          "INFO  queue.Consumer Committed offset {n} of topic {noun}-events, partition {ms}",
          "DEBUG pool.ConnectionPool Leased connection to {ip}:5432 after {ms} ms",
          "INFO  billing.Ledger Posted {noun} {n} to account {account}, balance {n}.00 EUR",
          "INFO  files.Uploader Wrote /var/spool/shop/{noun}s/{hex}.json.gz ({n} bytes)",
          "WARN  gateway.Upstream Slow reply from {ip}:8443 for {noun} {n}; retrying in {ms} ms",
          "INFO  jobs.Scheduler Finished job reindex_{noun}_{n} with status SUCCEEDED",
          "WARN  auth.TokenService Expired token {hex} of account {account}, asking for a new one",
          "ERROR gateway.Upstream java.net.SocketException: Connection reset by peer {ip}:{n}",
          "WARN  storage.QueryRunner Deadlock on table {noun}s; transaction {n} rolled back",
          "ERROR billing.Ledger Card declined for {noun} {n}: INSUFFICIENT_FUNDS (trace {hex})",
          "ERROR files.Uploader No space left on device /dev/nvme{ms}n1 while writing {hex}.tmp");
  private static final List<String> NOUNS =
      List.of("order", "product", "basket", "invoice", "shipment", "review", "refund", "voucher");
  private static final int HOSTS = 2000;
  private static final int ACCOUNTS = 20_000;

  private final Random random;
  private final String[] requests = new String[8];
  private Instant time = Instant.parse("2025-03-01T00:00:00Z");

  SyntheticLog(Random random) {
    this.random = random;
  }

  @Override
  public String get() {
    time = time.plusMillis(random.nextInt(40));
    int worker = random.nextInt(requests.length);
    if (requests[worker] == null || random.nextInt(6) == 0) {
      requests[worker] = new UUID(random.nextLong(), random.nextLong()).toString();
    }
    String message =
        SLOT.matcher(MESSAGES.get(skewed(MESSAGES.size()))).replaceAll(slot -> fill(slot.group(1)));
    return time + " [worker-" + worker + "] [req-" + requests[worker] + "] " + message;
  }

  private String fill(String slot) {
    return switch (slot) {
      case "noun" -> NOUNS.get(skewed(NOUNS.size()));
      case "n" -> Integer.toString(skewed(1_000_000));
      case "ms" -> Integer.toString(skewed(900));
      case "hex" -> HexFormat.of().toHexDigits(random.nextLong());
      case "account" -> HexFormat.of().toHexDigits((skewed(ACCOUNTS) + 1) * 0x9E3779B97F4A7C15L);
      case "ip" -> {
        int host = skewed(HOSTS);
        yield "10.20." + host / 250 + "." + (host % 250 + 1);
      }
      default -> throw new IllegalArgumentException("unknown slot " + slot);
    };
  }

  /** Returns a number under the bound, the small ones far more often, much as by Zipf's law. */
  private int skewed(int bound) {
    return (int) StrictMath.pow(bound + 1, random.nextDouble()) - 1;
  }
}
