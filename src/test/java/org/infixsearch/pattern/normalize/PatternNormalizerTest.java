package org.infixsearch.pattern.normalize;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.MatchAllDocsQuery;
import org.apache.lucene.search.Sort;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.infixsearch.SubstringCodec;
import org.infixsearch.SubstringFacet;
import org.infixsearch.SubstringField;
import org.infixsearch.SubstringQuery;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** A pattern for values as they were given finds them as they are stored. */
class PatternNormalizerTest {
  private static final String F = "f";
  private static final int ROUNDS = 200 * Integer.getInteger("tests.multiplier", 1);
  private static final long SEED =
      Long.parseUnsignedLong(
          System.getProperty("tests.seed", Long.toHexString(System.nanoTime())), 16);

  private final Random random = new Random(SEED);

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '`',
      textBlock =
          """
          STRIP;   regexp;   .*41.*;            KX-2041,KX204177,kx 20-4188/BL;  ZZ-9
          STRIP;   wildcard; *88\\/BL*;         kx 20-4188/BL;                   KX-2041
          STRIP;   regexp;   KX[- ]?20\\d{2};   KX-2041,kx 2099;                 KX204177
          STRIP;   regexp;   "KX-"[0-9]+;       KX-2041;                         kx 20-4188/BL
          STRIP;   regexp;   .*-41.*&KX.*;      KX-2041;                         ZZ-41
          STRIP;   extended; ^(KX|ZZ)-[0-9]$;   ZZ-9,kx9;                        KX-2041
          STRIP;   wildcard; KX-204?;           KX-2041;                         KX-204
          FOLDING; wildcard; *why？*;           Why?;                            Whys
          FOLDING; wildcard; a＊;               a*;                              ab
          FOLDING; wildcard; \\É*;              étude;                           atude
          FOLDING; regexp;   a．;               a.;                              ab
          FOLDING; regexp;   Straß{2}e;         Straßße;                         Strasse
          FOLDING; regexp;   Stra[ßx]e;         Straße,Straxe;                   Strase
          FOLDING; regexp;   [À-Å]\\W\\S;       Ä-x;                             Äxx,B-x
          LOWERCASE; regexp; [A-Z]+;            Abc;                             a1
          LOWERCASE; regexp; [^A-Z]+;           12;                              Abc
          LOWERCASE; regexp; [A-z]+;            a_B;                             a1
          LOWERCASE; regexp; [A-C一-龥]+;       b丁;                             d丁
          LOWERCASE; extended; ^[[:upper:]]+$;  ÄB;                              Ä1
          TRIM;    wildcard; stee? bolt;        steel bolt;                      steelbolt
          TRIM;    wildcard; steel *;           steel bolt,steel;                steelbolt
          TRIM;    wildcard; * *;               steel bolt;                      steelbolt
          TRIM;    wildcard; ` steel*bolt `;    steel bolt,steelbolt;            a steel bolt
          TRIM;    contains; ` bolt`;           steel bolt,bolt cutter;          steelbolt
          TRIM;    prefix;   `steel `;          steel bolt;                      steelbolt
          TRIM;    suffix;   ` bolt`;           steel bolt;                      steelbolt
          TRIM;    regexp;   steel (bolt|nut);  steel nut;                       steelnut
          TRIM;    regexp;   .* b.*&.*t;        steel bolt,bolt;                 steelbolt
          TRIM;    extended; l +b;              steel bolt;                      steelbolt
          ZEROS;   wildcard; *007;              1007,007;                        17,107
          ZEROS;   wildcard; 1?07;              1007;                            107
          ZEROS;   wildcard; 00*7;              0017;                            0018
          ZEROS;   contains; 0;                 10;                              7
          ZEROS;   prefix;   007;               0071,71;                         1007
          ZEROS;   regexp;   0+7;               007;                             17
          ZEROS;   regexp;   [0-9]*0[0-9]*;     102;                             12
          ZEROS;   fuzzy;    00123;             00123,900124,009123;             9923
          ELISION; contains; l'avion;           l'avion,de l'avion;              d'un avion
          ELISION; contains; 'avion;            l'avion;                         un avion
          GERMAN;  wildcard; M*eller;           Mueller,Meller;                  Miller
          GERMAN;  wildcard; M?eller;           Mueller,Mieller;                 Miller
          GERMAN;  wildcard; Mu*eller;          Mueller;                         Miller
          GERMAN;  regexp;   M(u|i)eller;       Mueller;                         Miller,Maller
          GERMAN;  regexp;   M[a-z]+eller;      Mueller;                         Miller
          MAPPING; contains; hoto;              photo,hotoil;                    moto
          MAPPING; regexp;   a\\&b.*;            a&b;                             ab
          WIDTH;   wildcard; ｶ?ｽ;               ｶﾞｽ;                             ｱﾞｽ
          WORDS;   contains; ab;                x ab y,ab,x-ab,slab;             x cd
          WORDS;   wildcard; x ab*;             x ab y,x abs;                    x cd
          WORDS;   regexp;   .*ab.*&x.*;        x ab y;                          y ab
          NUMBERS; contains; 250 ms;            took 250 ms;                     ten ms
          NUMBERS; regexp;   took [0-9]+ ms;    took 250 ms;                     took x ms
          NUMBERS; regexp;   took [0-9]{3} ms;  took 250 ms;                     took x ms
          NUMBERS; regexp;   .* \\d\\d\\d?;     status 404;                      status ok
          NUMBERS; regexp;   5\\d{2}( .*)?;     503,503 busy;                    busy
          NUMBERS; extended; (\\d{2}:){2}\\d\\d; at 12:30:59;                    at 12:30
          NUMBERS; extended; \\w{3};            abc;                             a 1
          NUMBERS; extended; code [45]0\\d;     code 404;                        code x
          HASHES;  extended; id=[0-9a-f]{8};    id=00c0ffee;                     id=c0ffee
          HASHES;  extended; id=[0-9]{8};       id=20240131;                     id=2024
          SPACES;  regexp;   a {2}b;            a  b;                            ab
          CUT_TAIL; wildcard; /shop/*.pdf;      /shop/a.pdf;                     /shop/cart?x=1
          CUT_TAIL; contains; cart;             /shop/cart?x=1;                  /shop/a.pdf
          CUT_HEAD; prefix;  report;            /a/report.txt;                   /a/b.txt
          CUT_HEAD; wildcard; b*.txt;           /a/b.txt;                        /a/report.txt
          SPACES;  wildcard; a * b * c * d * e * f * g * h * i *; a 1 b  2 c 3 d 4 e 5 f 6 g 7 h 8 i 9; a 1 b 2
          STRIP;   regexp;   KX\\W2041;        KX-2041;                         KXA2041
          STRIP;   regexp;   KX[-A-Z]2041;      KX-2041,KXA2041;                 KX72041
          STRIP;   regexp;   KX[^0-9]+2041;     KX-2041,KXA2041;                 KX72041
          STRIP;   regexp;   .*[-A-Z].*;        A1;                              12
          STRIP;   regexp;   \\w{3};           KX1;                             KX
          LOWERCASE; regexp; [^Ā-ſ]+;           Paris;                           Łódź
          LOWERCASE; regexp; [Α-Ω]+;            οδος;                            odos
          ELISION; regexp;   (l|qu)'avion;      l'avion,qu'avion;                un avion
          ELISION; wildcard; l*'*;              ll'a;                            la
          TRUNCATE; prefix;  abcdef;            abcdefgh;                        abcx
          TRUNCATE; contains; abcd;             abcdefgh;                        abcx
          """)
  void finds(Normalizers normalizer, String kind, String pattern, String hits, String others)
      throws IOException {
    List<String> values = List.of((hits + "," + others).split(","));
    SubstringQuery query = query(kind, pattern).normalize(normalizer.analyzer);
    try (DirectoryReader reader = index(normalizer, values)) {
      assertEquals(List.of(hits.split(",")), hits(reader, query, values));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '`',
      textBlock =
          """
          STRIP; contains; -
          STRIP; anyOf;    ZZ,-
          STRIP; prefix;   -
          STRIP; wildcard; *-*/*
          STRIP; wildcard; *-?*
          STRIP; regexp;   .*-.+
          STRIP; regexp;   .*(ZZ|-).*
          STRIP; regexp;   .*[-/].*
          STRIP; extended; ^-.*$
          STRIP; perl;     ^-.*$
          STRIP; fuzzy;    a--
          TRIM;  suffix;   ` `
          ZEROS; wildcard; 00*
          """)
  void refusesWhatWouldFindEveryValue(Normalizers normalizer, String kind, String pattern) {
    SubstringQuery query = query(kind, pattern);
    Exception refusal =
        assertThrows(IllegalArgumentException.class, () -> query.normalize(normalizer.analyzer));
    assertTrue(refusal.getMessage().contains("normalizer leaves too little"), refusal::toString);
  }

  @Test
  void whatFindsEveryValueAnywayIsNotRefused() {
    for (SubstringQuery all : List.of(query("contains", ""), query("regexp", ".*-?.*"))) {
      assertTrue(all.normalize(Normalizers.STRIP.analyzer).matches("x"));
    }
  }

  @Test
  void aPatternThatFusesEverywhereGrowsLinearly() {
    SubstringQuery given = query("wildcard", "a?".repeat(1000));
    SubstringQuery query = given.normalize(Normalizers.SCANDINAVIAN.analyzer);
    assertTrue(query.matches("ab".repeat(1000)));
    assertTrue(query.ramBytesUsed() < 100 * given.ramBytesUsed());
  }

  @Test
  void aFacetsTextKeepsTheSpaceThatIsTrimmedOnlyAtTheEndOfAValue() throws IOException {
    SubstringFacet facet = SubstringFacet.after(F, "user: ").normalize(Normalizers.TRIM.analyzer);
    try (DirectoryReader reader = index(Normalizers.TRIM, List.of(" user: ann ", "user:bob"))) {
      assertEquals(
          List.of(new SubstringFacet.Bucket("ann", 1)),
          facet.top(new IndexSearcher(reader), new MatchAllDocsQuery(), 10));
    }
    assertThrows(
        IllegalArgumentException.class,
        () -> SubstringFacet.after(F, "=").normalize(Normalizers.STRIP.analyzer));
  }

  @ParameterizedTest
  @EnumSource
  void aPatternCutFromAValueFindsIt(Normalizers normalizer) throws IOException {
    int longest = normalizer == Normalizers.TRUNCATE ? 4 : 6;
    List<String> values = Stream.generate(() -> value(normalizer, longest)).limit(ROUNDS).toList();
    int asked = 0;
    try (DirectoryReader reader = index(normalizer, values)) {
      for (String value : values) {
        Cut cut = Cut.of(value, normalizer::apply, random);
        if (cut == null) {
          continue;
        }
        String perl = "^" + cut.regexp().replaceAll("\"([^\"]*)\"", "\\\\Q$1\\\\E") + "$";
        for (SubstringQuery given :
            List.of(
                query("wildcard", cut.wildcard()),
                query("regexp", cut.regexp()),
                query("perl", perl))) {
          SubstringQuery query = given.normalize(normalizer.analyzer);
          List<String> hits = hits(reader, query, values);
          String message = "%s for %s with -Dtests.seed=%X".formatted(query, value, SEED);
          assertTrue(hits.contains(value), message);
          assertEquals(
              values.stream().filter(v -> query.matches(normalizer.apply(v))).toList(),
              hits,
              message);
        }
        asked++;
      }
    }
    assertTrue(asked > ROUNDS / 5, "only " + asked + " patterns were cut");
  }

  @ParameterizedTest
  @EnumSource(names = {"NUMBERS", "NUMBERS_IN_WORDS"})
  void aNumberThatIsSpeltWithClassesIsFoundThoughItIsMasked(Normalizers normalizer) {
    for (int round = 0; round < ROUNDS; round++) {
      StringBuilder value = new StringBuilder("a");
      StringBuilder regexp = new StringBuilder("a");
      for (int number = random.nextInt(3); number >= 0; number--) {
        value.append(' ');
        regexp.append(' ');
        for (int part = random.nextInt(4); part >= 0; part--) {
          int digit = random.nextInt(1, 9);
          String[] ways = {
            "%d", "[0-%d]", "[%d-9]", "[0-9]", "[0-9]+", "[0-9]{2}", "[0-9]{2,3}", "%d{2}"
          };
          String way = ways[random.nextInt(ways.length)];
          value.repeat('0' + digit, way.contains("{") ? 2 : 1);
          regexp.append(way.formatted(digit));
        }
      }
      SubstringQuery query = query("regexp", regexp.toString()).normalize(normalizer.analyzer);
      String message = "%s for %s with -Dtests.seed=%X".formatted(regexp, value, SEED);
      assertTrue(query.matches(normalizer.apply(value.toString())), message);
      assertFalse(query.matches(normalizer.apply(value + " 1")), message);
    }
  }

  /** The oracle: all values of up to seven characters, grouped by how they are stored. */
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '`',
      value = {"TRIM;` ab`", "ZEROS;017", "STRIP;Kk-", "SPACES;` ab`", "TURKISH;Iıi"})
  void everyHitIsStoredAsSomeValueThatMatches(Normalizers normalizer, String alphabet) {
    List<String> all = new ArrayList<>(List.of(""));
    for (int i = 0; all.get(i).length() < 7; i++) {
      String start = all.get(i);
      alphabet.chars().forEach(c -> all.add(start + (char) c));
    }
    Map<String, List<String>> byStored =
        all.stream().collect(Collectors.groupingBy(normalizer::apply));
    byStored.keySet().removeIf(stored -> stored.length() > 3);
    int hits = 0;
    for (int round = 0; round < ROUNDS; round++) {
      String symbols = alphabet + "**?";
      String pattern =
          random
              .ints(random.nextInt(1, 5), 0, symbols.length())
              .mapToObj(i -> symbols.substring(i, i + 1))
              .collect(Collectors.joining());
      SubstringQuery given = query("wildcard", pattern);
      SubstringQuery query;
      try {
        query = given.normalize(normalizer.analyzer);
      } catch (IllegalArgumentException refused) {
        // A refusal is right only if any value that is long enough could be a hit.
        byStored.forEach(
            (stored, values) ->
                assertTrue(
                    stored.length() < 3 || values.stream().anyMatch(given::matches), pattern));
        continue;
      }
      for (String stored : byStored.keySet().stream().filter(query::matches).toList()) {
        assertTrue(
            byStored.get(stored).stream().anyMatch(given::matches),
            "%s finds \"%s\" with -Dtests.seed=%X".formatted(query, stored, SEED));
        hits++;
      }
    }
    assertTrue(hits > ROUNDS);
  }

  private String value(Normalizers normalizer, int longest) {
    return random
        .ints(random.nextInt(1, longest + 1), 0, normalizer.alphabet.size())
        .mapToObj(normalizer.alphabet::get)
        .collect(Collectors.joining());
  }

  private static SubstringQuery query(String kind, String pattern) {
    return switch (kind) {
      case "contains" -> SubstringQuery.contains(F, pattern);
      case "prefix" -> SubstringQuery.prefix(F, pattern);
      case "suffix" -> SubstringQuery.suffix(F, pattern);
      case "anyOf" -> SubstringQuery.anyOf(F, pattern.split(","));
      case "fuzzy" -> SubstringQuery.fuzzy(F, pattern, 1);
      case "wildcard" -> SubstringQuery.wildcard(F, pattern);
      case "regexp" -> SubstringQuery.regexp(F, pattern);
      case "extended" -> SubstringQuery.extendedRegexp(F, pattern);
      case "perl" -> SubstringQuery.perlRegexp(F, pattern);
      default -> throw new IllegalArgumentException(kind);
    };
  }

  private static DirectoryReader index(Normalizers normalizer, List<String> values)
      throws IOException {
    IndexWriterConfig config = new IndexWriterConfig();
    config.setCodec(SubstringCodec.wrap(config.getCodec()));
    try (IndexWriter writer = new IndexWriter(new ByteBuffersDirectory(), config)) {
      for (String value : values) {
        writer.addDocument(List.of(new SubstringField(F, normalizer.analyzer, value)));
      }
      return DirectoryReader.open(writer);
    }
  }

  private static List<String> hits(
      DirectoryReader reader, SubstringQuery query, List<String> values) throws IOException {
    return Arrays.stream(
            new IndexSearcher(reader).search(query, values.size(), Sort.INDEXORDER).scoreDocs)
        .map(hit -> values.get(hit.doc))
        .toList();
  }
}
