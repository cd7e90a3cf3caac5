package org.infixsearch.opensearch.mapping;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.UUID;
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

  /** Characters of several kinds, since a normalizer may remove all but those of one kind. */
  private static final String PAD = "xK7ж一";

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

  private @Nullable String text;
  private int end;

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
  static List<String> words(String text, ValueRules rules) {
    return Arrays.stream(text.split("(?U)\\s+")).filter(word -> !isRemoved(word, rules)).toList();
  }

  @Override
  public boolean incrementToken() throws IOException {
    if (text == null) {
      text = input.incrementToken() ? term.toString() : "";
    }
    while (end < text.length()) {
      // A text over the limit is passed on whole, for the field type to refuse. A lenient query
      // would take an exception from here for "no hits".
      boolean tooLong = text.length() > SubstringQuery.MAX_LENGTH;
      int start = splits && !tooLong ? skip(text, end, true) : end;
      end = splits && !tooLong ? skip(text, start, false) : text.length();
      String word = text.substring(start, end);
      if (tooLong || !isRemoved(word, rules)) {
        clearAttributes();
        term.append(word);
        type.setType(WORD);
        offsets.setOffset(start, end);
        return true;
      }
    }
    return input.incrementToken();
  }

  /**
   * Tells whether the normalizer leaves nothing of a word, both as a whole value and inside one.
   * One that drops leading zeros leaves nothing of the value {@code 00}, but keeps it in {@code
   * 1007}.
   */
  private static boolean isRemoved(String word, ValueRules rules) {
    return rules.normalizeQuery(word).isEmpty()
        && rules.normalizeQuery(PAD + word + PAD).length()
            <= rules.normalizeQuery(PAD + PAD).length();
  }

  /** Returns the end of a run of white space, or of other characters. */
  private static int skip(String text, int from, boolean whitespace) {
    int at = from;
    while (at < text.length() && isSpace(text.charAt(at)) == whitespace) {
      at++;
    }
    return at;
  }

  private static boolean isSpace(char c) {
    return Character.isWhitespace(c) || Character.isSpaceChar(c);
  }

  @Override
  public void reset() throws IOException {
    super.reset();
    text = null;
    end = 0;
  }
}
