package org.hochc.cli.library;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.hochc.api.Hochc;
import org.hochc.api.Input;
import org.hochc.api.Options;
import org.hochc.api.Report;
import org.hochc.api.Verdict;
import org.hochc.api.Warning;
import org.hochc.cli.Run;
import org.hochc.core.testing.Tools;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Verdicts and warnings on programs that go to the corners of the library. */
class LibraryEdgesTest {
  private static final Options AMPLE =
      Options.defaults().withTimeout(Duration.ofMinutes(1)).withCertificates(false);
  private static final Options BRIEF = Options.defaults().withTimeout(Duration.ofMillis(400));

  @TempDir Path scratch;

  private static Report verify(String text, Options options) {
    return Hochc.verify(Input.ofText("t.ml", text), options);
  }

  /** Each row is a program with a hole, what makes it fail under OCaml, and what mends it. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '§',
      quoteCharacter = '`',
      textBlock =
          """
          let v = lazy (raise Not_found) let get f = try f v with Not_found -> 0 let _ = get Lazy.HOLE let _ = get Lazy.force § force_val § force
          let () = assert (HOLE ** 0. = 1.) § nan § infinity
          let () = assert (ldexp 3. HOLE = infinity) § 0x1_0000_0000 § 0x7FFF_FFFF
          let () = assert (asinh max_float HOLE infinity) § = § <
          let () = ignore (compare [ HOLE ] [ HOLE ]) § (Weak.create 2 : string Weak.t) § Buffer.create 2
          let () = ignore (HOLE = HOLE) § Format.formatter_of_out_channel stdout § stdout
          let () = assert (HOLE 1 != HOLE 1) § Lazy.from_val § ref
          let a = [| 2; 3; 1 |] let () = (try Array.stable_sort (fun x y -> if x = 2 && y = 1 then raise Exit; x - y) a with Exit -> ()); assert (a.(2) = HOLE) § 1 § 3
          let t = Hashtbl.create 1 let n = ref 0 let () = Hashtbl.add t 1 0; Hashtbl.add t HOLE 0; (try Hashtbl.filter_map_inplace (fun _ _ -> incr n; if !n = Hashtbl.length t then raise Exit; Some 1) t with Exit -> ()); assert (Hashtbl.fold (fun _ -> ( + )) t 0 = 0) § 2 § (Hashtbl.clear t; 2)
          let salt = ref 0 module T = Hashtbl.Make (struct type t = int let equal (a : t) b = a = b let hash k = k + HOLE end) let t = T.create 8 let () = T.add t 1 (); incr salt; T.find t 1 § !salt § 1
          let t = Hashtbl.create 1 and k = ref 0 let () = Hashtbl.add t k (); k := HOLE; for i = 2 to 40 do Hashtbl.add t (ref i) () done; k := 0; Hashtbl.find t k § 1 § 0
          let t = Hashtbl.create 1 and k = ref 0 let () = Hashtbl.add t k (); k := HOLE; let u = Hashtbl.rebuild t in k := 0; Hashtbl.find u k § 1 § 0
          let t = Hashtbl.create 1 let () = let r = ref 0 in let k = HOLE in Hashtbl.add t k (); r := 1; Hashtbl.find t k § fun () -> !r § !r
          let n = ref 0 let () = Printexc.register_printer (fun _ -> incr n; None); ignore (Printexc.to_string (Fun.Finally_raised Exit)); assert (!n = HOLE) § 1 § 2
          module T = Hashtbl.Make (struct type t = float let equal = ( = ) let hash x = if 1. /. x > 0. then 0 else 1 end) let t = T.create 8 let () = T.add t 0. (); T.find t (HOLE) § -0. § 0.
          module M = Map.Make (Float) let () = assert (1. /. fst (M.choose (M.add (-0.) HOLE (M.singleton 0. 1))) < 0.) § 1 § 2
          module M = Map.Make (struct type t = int ref let compare = compare end) let a = ref 0 and b = ref 0 let () = assert (fst (M.choose (M.add b HOLE (M.singleton a 1))) == b) § 1 § 2
          let () = close_in stdin; Buffer.add_channel (Buffer.create 1) stdin 0; ignore (input stdin (Bytes.create 1) 0 HOLE) § 1 § 0
          let s = Stream.from (fun i -> if i = 1 then raise Exit else Some i) let () = (try ignore (Stream.npeek HOLE s) with Exit -> ()); assert (Stream.count s = 0) § 2 § 1
          let () = Format.(pp_print_string str_formatter "x"; HOLE; assert (flush_str_formatter () = "x")) § pp_set_margin str_formatter 40 § ()
          let () = Scanf.sscanf "abc," "%HOLE[a-z]@," ignore § 2 § 3
          let () = assert (Printf.sprintf "%HOLE.3s" "" = "   ") § 0 § -0
          let () = assert (Printf.sprintf "%+F" HOLE <> "infinity") § infinity § 1.
          module S = Set.Make (Int) let rec stuck x = stuck x let rec has x = function [] -> false | y :: l -> x = y || has x l let () = assert (S.for_all (fun x -> HOLE) (S.add 1 (S.singleton 2))) § x = 1 && stuck x § has x [ 1; 2 ]
          """)
  void whatFailsUnderOcamlIsNotSafeAndItsTwinIs(String program, String failing, String mended)
      throws IOException, InterruptedException {
    String text = program.replace("HOLE", failing);
    Run run =
        Run.process(
            new ProcessBuilder(Tools.require("ocaml").toString(), Run.file(scratch, "t.ml", text)));
    assertTrue(run.err().contains("Exception:"), run.err());
    assertNotEquals(Verdict.Kind.SAFE, verify(text, BRIEF).verdict().kind());
    assertEquals(
        Verdict.Kind.SAFE, verify(program.replace("HOLE", mended), AMPLE).verdict().kind());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '§',
      quoteCharacter = '`',
      textBlock =
          """
          true § let () = let b = Bytes.make 1 'a' in let s = Bytes.unsafe_to_string b in Bytes.set b 0 'b'; print_string s
          true § let () = let b = Bytes.make 1 'a' in let put c = Bytes.set b 0 c in let s = Bytes.unsafe_to_string b in put 'b'; print_string s
          true § let keep = ref Bytes.empty let main () = let b = Bytes.make 1 'a' in keep := b; Bytes.unsafe_to_string b
          true § let keep = ref Bytes.empty let save b = keep := b let main () = let b = Bytes.make 1 'a' in save b; Bytes.unsafe_to_string b
          true § let main f = let b = Bytes.make 1 'a' in f b; Bytes.unsafe_to_string b
          true § let hook = ref ignore let main () = let b = Bytes.make 1 'a' in hook := (fun c -> Bytes.set b 0 c); Bytes.unsafe_to_string b
          true § let hook = ref ignore let main () = let b = Bytes.make 1 'a' in let put c = Bytes.set b 0 c in hook := put; Bytes.unsafe_to_string b
          true § let hook = ref ignore let main () = let b = Bytes.make 1 'a' in hook := Bytes.set b 0; Bytes.unsafe_to_string b
          true § let spoil b s = Bytes.set b 0 'b'; s let main () = let b = Bytes.make 1 'a' in spoil b (Bytes.unsafe_to_string b)
          true § let main b = Bytes.unsafe_to_string b
          false § let rec clear b i = if i >= 0 then (Bytes.set b i ' '; clear b (i - 1)) let main () = let b = Bytes.create 2 in clear b 1; Bytes.unsafe_to_string b
          false § let main () = let b = Bytes.create 2 in let put i = Bytes.set b i 'a' in put 0; List.iter put [ 1 ]; String.iteri (fun i c -> Bytes.set b i c) "ab"; Bytes.unsafe_to_string b
          true § external freeze : bytes -> string = "%bytes_to_string" let main b = freeze b
          false § let main () = let b = Bytes.create 2 in for i = 0 to 1 do Bytes.set b i 'a' done; Bytes.unsafe_to_string b
          false § let main c = let b = Bytes.make 1 'a' in if c then Bytes.unsafe_to_string b else (Bytes.set b 0 'b'; Bytes.unsafe_to_string b)
          false § module Bytes = struct let unsafe_to_string b = b end let main () = Bytes.unsafe_to_string ()
          true § let () = let s = String.make 1 'a' in Bytes.set (Bytes.unsafe_of_string s) 0 'b'; print_string s
          false § let main s = Bytes.length (Bytes.unsafe_of_string s)
          true § let () = match open_in "." with ic -> (try ignore (input_line ic) with End_of_file -> ()) | exception Sys_error _ -> ()
          false § let () = try let ic = open_in "." in ignore (input_line ic); close_in ic with End_of_file | Sys_error _ -> ()
          true § let () = Sys.set_signal Sys.sigint (Sys.Signal_handle (fun _ -> assert false))
          true § let () = try ignore (read_line ()) with End_of_file -> print_int (read_int ())
          true § let rec deep n = 1 + deep n let () = try ignore (deep 0) with Exit | Stack_overflow -> assert false
          false § exception Stack_overflow let () = try raise Stack_overflow with Stack_overflow -> ()
          false § let () = print_int (read_int ())
          true § let rec ask () = try read_int () with _ -> ask () let () = print_int (ask ())
          false § let () = let n = read_int () in try if n > 0 then raise Exit with Exit -> print_int (read_int ())
          """)
  void aProgramNearAnAssumptionGetsAWarning(boolean near, String text) {
    Report result = verify(text, AMPLE);
    assertEquals(Verdict.Kind.SAFE, result.verdict().kind());
    assertEquals(
        near ? List.of(Warning.Kind.ASSUMPTION) : List.of(),
        result.warnings().stream().map(Warning::kind).toList());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '§',
      quoteCharacter = '`',
      textBlock =
          """
          let main a = if Array.length a > 0 then try ignore (Array.unsafe_get a (Array.length a - HOLE) : int) with _ -> ()
          let main a = Bytes.unsafe_fill a 0 (Bytes.length a + 1 - HOLE) ' '
          external two : string -> int -> int = "%caml_string_get16u" let main a = two (a ^ "ab") (String.length a + 1 - HOLE)
          """)
  void anUncheckedAccessOutOfBoundsFailsOnlyWhenAskedTo(String program) {
    String beyond = program.replace("HOLE", "0");
    Options strict = AMPLE.withUncheckedAccessFails(true);
    assertEquals(Verdict.Kind.UNKNOWN, verify(beyond, BRIEF).verdict().kind());
    assertEquals(Verdict.Kind.UNSAFE, verify(beyond, strict).verdict().kind());
    assertEquals(Verdict.Kind.SAFE, verify(program.replace("HOLE", "1"), strict).verdict().kind());
  }
}
