package org.hochc.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.junit.jupiter.api.Test;

/** How {@code <-} groups with the operators around it. */
class StoreSyntaxTest {
  @Test
  void theTargetIsTheLastOperandBeforeTheArrow() {
    String text =
        """
        type r = { mutable f : int * int }
        let r = { f = 0, 0 } and a = [| 0 |]
        let () =
          ignore @@ r.f <- 1, 2;
          assert ((1, 2, a.(0) <- 1 + 2) = (1, 2, ()));
          assert (r.f = (1, 2) && a.(0) = 3)
        """;
    assertEquals(
        List.of("safe"), Run.piped(text, "verify", "--format", "json", "-").field("verdict"));
  }
}
