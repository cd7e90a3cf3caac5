package org.infixsearch.opensearch.mapping;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Iterator;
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
import org.infixsearch.TypedText;
import org.jspecify.annotations.Nullable;
import org.opensearch.common.lucene.BytesRefs;

/**
 * Cuts the text of a query into the words to look for, under {@code match_mode: contains}.
 *
 * <p>OpenSearch calls the same method of a field type for a {@code term} query and for each token
 * of a {@code match}. Only the second has been through the analyzer, so this filter puts a tag in
 * front of each word, by which the field type tells them apart. The tag is only in a token's bytes,
 * which queries read, and not in its characters, which a suggester shows to the user. So is the
 * word typed before, on which a word's score depends.
 */
final class WordFilter extends TokenFilter {
  /** Random, so that no value in a {@code term} query starts with it. */
  private static final String TAG = UUID.randomUUID() + ":";

  /** The type of a token. It goes on with the word before and a space, if there is one. */
  private static final String WORD = "substring_word ";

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
      return type().startsWith(WORD)
          ? new BytesRef(TAG + type().substring(WORD.length()) + this)
          : super.getBytesRef();
    }
  }

  private final CharTermAttribute term = addAttribute(CharTermAttribute.class);
  private final OffsetAttribute offsets = addAttribute(OffsetAttribute.class);
  private final TypeAttribute type = addAttribute(TypeAttribute.class);
  private final ValueRules rules;
  private final boolean splits;

  private @Nullable Iterator<String> tokens;
  private String text = "";
  private String previous = "";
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

  /**
   * Returns the word, after the one before it, if a value is a token of this filter, or else null.
   */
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
    return TypedText.split(text).stream().filter(word -> !rules.leavesNothingOf(word)).toList();
  }

  private List<String> tokensOfText() {
    if (text.length() > SubstringQuery.MAX_LENGTH) {
      // For the field type to refuse. A lenient query would take an exception from here for "no
      // hits".
      return List.of(text);
    }
    if (splits) {
      return words(text, rules);
    }
    // A phrase is sent twice. OpenSearch takes one token for a plain word, and drops the slop.
    return text.isEmpty() || rules.leavesNothingOf(text) ? List.of() : List.of(text, text);
  }

  @Override
  public boolean incrementToken() throws IOException {
    if (tokens == null) {
      text = input.incrementToken() ? term.toString() : "";
      tokens = tokensOfText().iterator();
    }
    if (!tokens.hasNext()) {
      return input.incrementToken();
    }
    String word = tokens.next();
    int start = splits ? text.indexOf(word, end) : 0;
    end = start + word.length();
    clearAttributes();
    term.append(word);
    type.setType(WORD + previous);
    offsets.setOffset(start, end);
    previous = splits ? word + " " : "";
    return true;
  }

  @Override
  public void reset() throws IOException {
    super.reset();
    tokens = null;
    text = "";
    previous = "";
    end = 0;
  }
}
