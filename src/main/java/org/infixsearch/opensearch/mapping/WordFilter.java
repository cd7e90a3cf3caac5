package org.infixsearch.opensearch.mapping;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.UUID;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.lucene.analysis.TokenFilter;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.analysis.tokenattributes.CharTermAttribute;
import org.apache.lucene.analysis.tokenattributes.OffsetAttribute;
import org.apache.lucene.analysis.tokenattributes.PackedTokenAttributeImpl;
import org.apache.lucene.analysis.tokenattributes.TermToBytesRefAttribute;
import org.apache.lucene.analysis.tokenattributes.TypeAttribute;
import org.apache.lucene.util.AttributeFactory;
import org.apache.lucene.util.AttributeFactory.StaticImplementationAttributeFactory;
import org.apache.lucene.util.BytesRef;
import org.infixsearch.SubstringQuery;
import org.jspecify.annotations.Nullable;
import org.opensearch.common.lucene.BytesRefs;

/**
 * Cuts the text of a query into the words to look for, under {@code match_mode: contains}.
 *
 * <p>OpenSearch calls the same method of a field type for a {@code term} query and for each token
 * of a {@code match}. Only the second has been through the analyzer, so this filter puts a tag in
 * front of each word, by which the field type tells them apart. The tag is only in a token's bytes,
 * which queries read, and not in its characters, which a suggester shows to the user.
 */
final class WordFilter extends TokenFilter {
  /** Random, so that no value in a {@code term} query starts with it. */
  private static final String TAG = UUID.randomUUID() + ":";

  private static final String WORD = "substring_word";

  /** Java counts four control characters as white space, and Unicode the no-break spaces. */
  private static final Pattern UNSPACED =
      Pattern.compile("[^\\p{IsWhite_Space}\\p{javaWhitespace}]+");

  private static final Pattern WHOLE = Pattern.compile("(?s).+");

  /** The attributes that the filter's tokenizer must have. */
  static final AttributeFactory ATTRIBUTES =
      new StaticImplementationAttributeFactory<>(
          AttributeFactory.DEFAULT_ATTRIBUTE_FACTORY, Token.class) {
        @Override
        protected Token createInstance() {
          return new Token();
        }
      };

  private static final class Token extends PackedTokenAttributeImpl {
    @Override
    public BytesRef getBytesRef() {
      return type().equals(WORD) ? new BytesRef(TAG + this) : super.getBytesRef();
    }
  }

  private final CharTermAttribute term = addAttribute(CharTermAttribute.class);
  private final OffsetAttribute offsets = addAttribute(OffsetAttribute.class);
  private final TypeAttribute type = addAttribute(TypeAttribute.class);
  private final ValueRules rules;
  private final boolean splits;

  private @Nullable Iterator<MatchResult> tokens;

  /**
   * Takes a stream whose first token is the whole text.
   *
   * @param splits false for a phrase, which is one word, white space and all
   */
  WordFilter(TokenStream input, ValueRules rules, boolean splits) {
    super(input);
    this.rules = rules;
    this.splits = splits;
  }

  /** Returns the word if a value is a token that this filter made, or else null. */
  static @Nullable String wordOf(Object value) {
    String token = BytesRefs.toString(value);
    return token.startsWith(TAG) ? token.substring(TAG.length()) : null;
  }

  /** Returns the text of a phrase. Under an analyzer that the query names, that is its tokens. */
  static String phraseOf(TokenStream tokens) throws IOException {
    TermToBytesRefAttribute token = tokens.getAttribute(TermToBytesRefAttribute.class);
    List<String> words = new ArrayList<>();
    for (tokens.reset(); tokens.incrementToken(); ) {
      String phrase = wordOf(token.getBytesRef());
      if (phrase != null) {
        return phrase;
      }
      words.add(token.getBytesRef().utf8ToString());
    }
    return String.join(" ", words);
  }

  /** Returns the words of a text that the normalizer does not remove. */
  static Stream<MatchResult> words(String text, ValueRules rules) {
    return UNSPACED.matcher(text).results().filter(word -> !rules.leavesNothingOf(word.group()));
  }

  private Stream<MatchResult> tokensOf(String text) {
    Stream<MatchResult> whole = WHOLE.matcher(text).results();
    if (text.length() > SubstringQuery.MAX_LENGTH) {
      // For the field type to refuse. A lenient query would take an exception from here for "no
      // hits".
      return whole;
    }
    // A phrase is sent twice. OpenSearch takes one token for a plain word, and drops the slop.
    return splits
        ? words(text, rules)
        : whole
            .filter(phrase -> !rules.leavesNothingOf(text))
            .flatMap(phrase -> Stream.of(phrase, phrase));
  }

  @Override
  public boolean incrementToken() throws IOException {
    if (tokens == null) {
      tokens = tokensOf(input.incrementToken() ? term.toString() : "").iterator();
    }
    if (!tokens.hasNext()) {
      return input.incrementToken();
    }
    MatchResult word = tokens.next();
    clearAttributes();
    term.append(word.group());
    type.setType(WORD);
    offsets.setOffset(word.start(), word.end());
    return true;
  }

  @Override
  public void reset() throws IOException {
    super.reset();
    tokens = null;
  }
}
