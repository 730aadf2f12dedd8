(* Integers of 32 and 64 bits, in such pieces that no step leaves 63 bits. An int32 is one integer
   in its range. An int64 is its upper half with a sign and its lower half without, so that
   structural comparison is numeric. *)

let low32 n = n land 0xFFFF_FFFF
let signed32 n = low32 (n + 0x8000_0000) - 0x8000_0000
let int32 n = Stdlib_int32 (signed32 n)
let int64 high low = Stdlib_int64 (signed32 (high + (low asr 32)), low32 low)
let is_negative (Stdlib_int64 (high, _)) = high < 0

(* Has the lower 32 bits of the product of two halves. *)
let times32 x y = (x * (y land 0xFFFF)) + (x * (y asr 16) land 0xFFFF * 0x10000)

let too_large = "a float beyond the range of an integer type"
let too_far = "a shift by more bits than there are"
let open64 what = int64 (low32 (Internal.open_int what)) (low32 (Internal.open_int what))
let shifted32 n f = int32 (if n < 0 || n > 31 then low32 (Internal.open_int too_far) else f n)
let shifted64 n f = if n < 0 || n > 63 then open64 too_far else f n
let power n = if n >= 32 then (1 lsl (n - 32), 0) else (0, 1 lsl n)

let shift_right high low n =
  if n >= 32 then Int64.of_int (high asr (n - 32))
  else int64 (high asr n) ((low asr n) + ((high land ((1 lsl n) - 1)) lsl (32 - n)))

(* The quotient and remainder of numbers without a sign. *)
let rec long_divide n d =
  if Int64.unsigned_compare n d < 0 then (Int64.zero, n)
  else if is_negative d then (Int64.one, Int64.sub n d)
  else
    let q, r = long_divide n (Int64.add d d) in
    let q = Int64.add q q in
    if Int64.unsigned_compare r d < 0 then (q, r) else (Int64.succ q, Int64.sub r d)

let divide_unsigned n d =
  if d = Int64.zero then Internal.fail Division_by_zero;
  long_divide n d

let divide (Stdlib_int64 (a, _) as n) (Stdlib_int64 (b, _) as d) =
  let small high = -0x2000_0000 < high && high < 0x2000_0000 in
  if d = Int64.zero then Internal.fail Division_by_zero;
  if small a && small b then
    let n = Int64.to_int n and d = Int64.to_int d in
    (Int64.of_int (Internal.divide n d), Int64.of_int (Internal.modulo n d))
  else
    let q, r = long_divide (Int64.abs n) (Int64.abs d) in
    ( (if is_negative n = is_negative d then q else Int64.neg q),
      if is_negative n then Int64.neg r else r )

let native f (Stdlib_nativeint a) (Stdlib_nativeint b) = Stdlib_nativeint (f a b)
let unsigned32 (Stdlib_int32 n) = Stdlib_int64 (0, low32 n)

(* The digits of a number without a sign. *)
let rec digits base (Stdlib_int64 (high, low)) =
  let high = low32 high in
  let rest = (Internal.modulo high base * 0x1_0000_0000) + low in
  let last = Internal.string_sub "0123456789abcdef" (Internal.modulo rest base) 1 in
  if high = 0 && low < base then last
  else digits base (int64 (Internal.divide high base) (Internal.divide rest base)) ^ last

(* Goes on with the digits from position i on, as long as they fit in 64 bits. *)
let rec read_digits s i base high low =
  if i >= String.length s then Some (high, low)
  else if Internal.string_get s i = '_' then read_digits s (i + 1) base high low
  else
    let digit = Internal.digit_value (Internal.string_get s i) in
    let low = (low * base) + digit in
    let high = (high * base) + (low asr 32) in
    if digit >= base || high > 0xFFFF_FFFF then None
    else read_digits s (i + 1) base high (low32 low)

(* A literal of so many bits. With a prefix it may fill them all, and without it keeps its sign. *)
let parse bits s =
  let at i = if i < String.length s then Internal.string_get s i else ' ' in
  let negative = at 0 = '-' in
  let sign = if negative || at 0 = '+' then 1 else 0 in
  let base, start =
    match (at sign, at (sign + 1)) with
    | '0', ('x' | 'X') -> (16, sign + 2)
    | '0', ('o' | 'O') -> (8, sign + 2)
    | '0', ('b' | 'B') -> (2, sign + 2)
    | '0', ('u' | 'U') -> (10, sign + 2)
    | _ -> (10, sign)
  in
  let limit = power (if start > sign then bits else bits - 1) in
  match read_digits s start base 0 0 with
  | Some ((high, low) as size)
    when Internal.digit_value (at start) < base
         && (size < limit || (size = limit && negative && start = sign)) ->
      Some (if negative then int64 (-high) (-low) else int64 high low)
  | _ -> None

let next_digit base s i n =
  if i >= String.length s then n
  else
    let digit = Internal.digit_value (Internal.string_get s i) in
    if n < 0 || digit >= base then -1 else (n * base) + digit

let four_digits base s i =
  if String.length s <= i || String.length s > i + 4 then -1
  else
    let two = next_digit base s (i + 1) (next_digit base s i 0) in
    next_digit base s (i + 3) (next_digit base s (i + 2) two)

(* The value of up to four digits, decimal or after "0x", as in an escape or a date; else negative.
   There is no loop, so a proof can use what it knows of each character. *)
let short_number s =
  if String.length s > 2 && Internal.string_get s 0 = '0' && Internal.string_get s 1 = 'x' then
    four_digits 16 s 2
  else four_digits 10 s 0

(* Integers in bytes, the least first or the greatest first. *)

let pair little get i =
  let first = Char.code (get i) and second = Char.code (get (i + 1)) in
  if little then first + (256 * second) else (256 * first) + second

let check_span i n length =
  if i < 0 || i > length - n then Internal.fail (Invalid_argument "index out of bounds")

let read16 little length get i =
  check_span i 2 length;
  pair little get i

let read32 little length get i =
  check_span i 4 length;
  let first = pair little get i and second = pair little get (i + 2) in
  if little then first + (0x10000 * second) else (0x10000 * first) + second

let read64 little length get i =
  check_span i 8 length;
  let first = read32 little length get i and second = read32 little length get (i + 4) in
  if little then int64 second first else int64 first second

(* The compiler's primitives that check no bounds, and those that reverse bytes. *)

let string_get16 s i = Internal.trust_range i 2 (String.length s); String.get_uint16_le s i
let string_get32 s i = Internal.trust_range i 4 (String.length s); String.get_int32_le s i
let string_get64 s i = Internal.trust_range i 8 (String.length s); String.get_int64_le s i
let bytes_get16 b i = Internal.trust_range i 2 (Bytes.length b); Bytes.get_uint16_le b i
let bytes_get32 b i = Internal.trust_range i 4 (Bytes.length b); Bytes.get_int32_le b i
let bytes_get64 b i = Internal.trust_range i 8 (Bytes.length b); Bytes.get_int64_le b i
let bytes_set16 b i n = Internal.trust_range i 2 (Bytes.length b); Bytes.set_uint16_le b i n
let bytes_set32 b i n = Internal.trust_range i 4 (Bytes.length b); Bytes.set_int32_le b i n
let bytes_set64 b i n = Internal.trust_range i 8 (Bytes.length b); Bytes.set_int64_le b i n
let string_code s i = Char.code (String.unsafe_get s i)
let bytes_code b i = Char.code (Bytes.unsafe_get b i)
let set_code b i n = Bytes.unsafe_set b i (Internal.char_of_code (n land 255))
let swap16 n = ((n land 255) * 256) + ((n asr 8) land 255)
let swap32 (Stdlib_int32 n) = int32 ((swap16 n * 0x10000) + swap16 (n asr 16))

let swap64 (Stdlib_int64 (high, low)) =
  int64 (Int32.to_int (swap32 (int32 low))) (low32 (Int32.to_int (swap32 (int32 high))))

let big_endian () = Sys.big_endian

let signed bits n = if n >= 1 lsl (bits - 1) then n - (1 lsl bits) else n

let bytes little n x =
  Internal.spell n (fun i ->
      Internal.char_of_code ((x asr (8 * if little then i else n - 1 - i)) land 255))

let bytes64 little (Stdlib_int64 (high, low)) =
  if little then bytes true 4 low ^ bytes true 4 high else bytes false 4 high ^ bytes false 4 low

let write b i s =
  check_span i (String.length s) (Bytes.length b);
  Bytes.blit_string s 0 b i (String.length s)

(* Unicode *)

let utf_8 u =
  let byte lead n = Internal.string_of_char (Internal.char_of_code (lead + n)) in
  let next shift = byte 0x80 ((u asr shift) land 63) in
  if u < 0x80 then byte 0 u
  else if u < 0x800 then byte 0xC0 (u asr 6) ^ next 0
  else if u < 0x10000 then byte 0xE0 (u asr 12) ^ next 6 ^ next 0
  else byte 0xF0 (u asr 18) ^ next 12 ^ next 6 ^ next 0

let utf_16 little u =
  let v = u - 0x10000 in
  if v < 0 then bytes little 2 u
  else bytes little 2 (0xD800 + (v asr 10)) ^ bytes little 2 (0xDC00 + (v land 1023))

let decode_utf_16 little s i =
  let unit at = read16 little (String.length s) (String.get s) at in
  Internal.check_index i (String.length s);
  if i + 1 = String.length s then Uchar.utf_decode_invalid 1
  else if unit i < 0xD800 || unit i > 0xDFFF then Uchar.utf_decode 2 (Stdlib_uchar (unit i))
  else if unit i > 0xDBFF then Uchar.utf_decode_invalid 2
  else if i + 4 > String.length s then Uchar.utf_decode_invalid (String.length s - i)
  else if unit (i + 2) < 0xDC00 || unit (i + 2) > 0xDFFF then Uchar.utf_decode_invalid 2
  else Uchar.utf_decode 4 (Stdlib_uchar (((unit i - 0xD7C0) * 1024) + unit (i + 2) - 0xDC00))

let rec is_valid decode s i =
  i >= String.length s
  ||
  let decoded = decode s i in
  Uchar.utf_decode_is_valid decoded && is_valid decode s (i + Uchar.utf_decode_length decoded)

(* Gives how many bytes it wrote, which is none if they do not all fit. *)
let encode b i s =
  Internal.check_index i (Bytes.length b);
  if i + String.length s > Bytes.length b then 0 else (write b i s; String.length s)

(* A character that is cut short or malformed is as long as its longest valid start. *)
let decode_utf_8 s i =
  let lead = Char.code s.[i] in
  let rec more used left low high u =
    let byte = if i + used < String.length s then Char.code s.[i + used] else 0 in
    if left = 0 then Uchar.utf_decode used (Stdlib_uchar u)
    else if byte < low || byte > high then Uchar.utf_decode_invalid used
    else more (used + 1) (left - 1) 0x80 0xBF ((u * 64) + byte - 0x80)
  in
  if lead < 0x80 then more 1 0 0 0 lead
  else if lead < 0xC2 || lead > 0xF4 then Uchar.utf_decode_invalid 1
  else if lead < 0xE0 then more 1 1 0x80 0xBF (lead - 0xC0)
  else if lead < 0xF0 then
    more 1 2 (if lead = 0xE0 then 0xA0 else 0x80) (if lead = 0xED then 0x9F else 0xBF) (lead - 0xE0)
  else
    more 1 3 (if lead = 0xF0 then 0x90 else 0x80) (if lead = 0xF4 then 0x8F else 0xBF) (lead - 0xF0)
