package org.hochc.frontend.present.warnings;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.hochc.core.trusted.source.BadInput;
import org.hochc.core.trusted.source.Decoder;
import org.hochc.core.trusted.source.Source;
import org.hochc.core.trusted.source.Span;
import org.hochc.frontend.trusted.ir.Notice;
import org.hochc.frontend.trusted.ocaml.syntax.Skipped;

/** Warns of claims that are written for another tool, such as Gospel, and so are not checked. */
public final class OtherClaims {
  private static final String CLAUSE =
      "(?:ensures|requires|checks|raises|invariant|variant|axiom|lemma|equivalent)\\b";
  private static final Pattern COMMENT = Pattern.compile("\\(\\*@(?s:.*?)\\b" + CLAUSE);
  private static final Pattern ATTRIBUTE =
      Pattern.compile(
          "\\[@++\\s*+(?:"
              + CLAUSE
              + "|(?:gospel|spec|contract|(?:pre|post)(?:cond(?:ition)?)?)\\b)(?!\\.|\\s*+\"\\s*+typeof)");

  private OtherClaims() {}

  /** The source must be one that was parsed. */
  public static List<Notice> in(Source source) {
    if (!source.text().contains("(*@") && !ATTRIBUTE.matcher(source.text()).find()) {
      return List.of();
    }
    Skipped skipped = Skipped.in(source);
    return Stream.concat(
            notices(skipped.comments(), COMMENT, "This Gospel specification"),
            notices(skipped.attributes(), ATTRIBUTE, "The claim in this attribute"))
        .toList();
  }

  /** Those in the {@code .mli} beside a file, where Gospel's usually are. */
  public static List<Notice> inInterfaceOf(Path file) {
    Path signature = Path.of(file + "i");
    if (!file.toString().endsWith(".ml") || !Files.isRegularFile(signature)) {
      return List.of();
    }
    try (InputStream text = Files.newInputStream(signature)) {
      return in(Decoder.read(signature.toString(), text));
    } catch (IOException | BadInput e) {
      // If the check needs the interface, it has said what is wrong with it.
      return List.of();
    }
  }

  private static Stream<Notice> notices(List<Span> places, Pattern claim, String what) {
    return places.stream()
        .filter(place -> claim.matcher(place.text()).lookingAt())
        .map(
            place ->
                new Notice(
                    Notice.Kind.IGNORED_CLAIM,
                    place,
                    what
                        + " is not checked. To have hochc check it, write it as in [@@@assert \"typeof(f) <: {x:int | x > 0} -> {r:int | r > x}\"]."));
  }
}
