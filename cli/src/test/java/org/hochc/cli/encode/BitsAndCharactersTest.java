package org.hochc.cli.encode;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the encoding knows of bitwise operations and of characters, with no run of the program. */
class BitsAndCharactersTest {
  /** Each row is a program with a hole, what makes it safe, and what makes it just fail. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '§',
      quoteCharacter = '`',
      textBlock =
          """
          let main a b = assert (Char.code a lor Char.code b < HOLE) § 256 § 255
          let main a b = assert (a land 0xFFFF lxor (b land HOLE) < 0x10000) § 0xFFFF § 0x1FFFF
          let main a = assert (a land 63 lxor HOLE < 64) § 37 § 64
          let main k = if 0 <= k && k < HOLE then assert (1 lsl k <= 128) § 8 § 9
          let main a k = if a > 0 && HOLE <= k && k < 9 then assert (a asr k < a) § 1 § 0
          let main a = if a < 0 then assert (a lsr 60 < HOLE) § 8 § 7
          let main s i j = if 0 <= i && i < String.length s && 0 <= j && j HOLE i && s.[i] = 'a' then assert (s.[j] = 'a') § = § <=
          let main s t = if String.length s > 0 && String.length t > 0 && s.[0] = 'a' then assert (HOLE.[0] = 'a') § s § t
          let main i = if 0 <= i && i < HOLE then assert ("abz9".[i] >= 'a') § 3 § 4
          let main i = assert ("ABCDEFGHIJKLMNOPQRSTUVWXYZ012345".[i land 31] <= HOLE) § 'Z' § 'Y'
          let main s = if s = "on" || s = HOLE then assert (s.[0] = 'o') § "off" § "no"
          let main s = if String.length s > 1 then assert (("x" ^ String.sub s 1 1).[1] = s.[HOLE]) § 1 § 0
          let main s b = if String.length s > 0 then (if b then assert (s.[0] = s.[0]); assert (s.[0] <= HOLE)) § '\\255' § '\\254'
          let main b = assert (String.length (Bytes.to_string b) HOLE Bytes.length b) § = § <
          external get : bytes -> int -> int = "%caml_bytes_get16" let main b = if Bytes.length b > 1 then assert (get b 0 < HOLE) § 65536 § 65535
          """)
  void isProvedAndItsTwinIsRefuted(String program, String safe, String failing) {
    Proofs.assertProved(Proofs.views(program.replace("HOLE", safe)).all().get(0));
    Proofs.assertRefuted(Proofs.views(program.replace("HOLE", failing)).all().get(0));
  }
}
