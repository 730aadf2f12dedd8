let exactly x = if x <> x then "nan" else Int64.to_string (Int64.bits_of_float x)
let roughly x = if x <> x then "nan" else Printf.sprintf "%.9f" (x +. 1e-10)

let numerals =
  [ "0"; "-0"; "+7"; "2147483647"; "2147483648"; "-2147483648"; "-2147483649"; "0xffffffff"; "-0xffffffff"; "0x100000000"; "0u4294967295"; "4611686018427387903";
    "0u9223372036854775807"; "9223372036854775807"; "9223372036854775808"; "-9223372036854775808"; "0xffffffffffffffff"; "0x1_0000_0000_0000_0000"; "99999999999999999999"; "0b"; "1.0" ]

let () = each "int_of_string_opt" (option int) int_of_string_opt numerals

let () =
  let open Int32 in
  let all = [ zero; one; minus_one; max_int; min_int; of_int 7; of_int (-1000); of_int 0x1234_5678_9ABC_DEF; of_int (-0x7654_3210_FED) ] in
  each "Int32" (list to_string) (fun (a, b) -> [ add a b; sub a b; mul a b; logand a b; logor a b; logxor a b; min a b; max a b ]) (pairs all all);
  each "Int32.div" (list to_string) (fun (a, b) -> [ div a b; rem a b; unsigned_div a b; unsigned_rem a b ]) (pairs all all);
  each "Int32.compare" ints (fun (a, b) -> [ compare a b; unsigned_compare a b; Bool.to_int (equal a b); Bool.to_int (a < b) ]) (pairs all all);
  each "Int32.neg" (list to_string) (fun a -> [ neg a; succ a; pred a; abs a; lognot a ]) all;
  each "Int32.to_int" (list id) (fun a -> [ int (to_int a); option int (unsigned_to_int a); exactly (to_float a) ]) all;
  each "Int32.shift" (list to_string) (fun (a, n) -> [ shift_left a n; shift_right a n; shift_right_logical a n ]) (pairs all [ 0; 1; 17; 31 ]);
  each "Int32.of_float" to_string of_float [ 0.9; -2147483648.5; 12345.6 ];
  each "Int32.of_string" to_string of_string numerals;
  each "Int32.of_string_opt" (option to_string) of_string_opt [ "1"; "x" ]

let () =
  let open Int64 in
  let all = [ zero; one; minus_one; max_int; min_int; of_int 7; of_int (-1000); of_int 0x1234_5678_9ABC_DEF; of_int (-0x7654_3210_FED) ] in
  each "Int64" (list to_string) (fun (a, b) -> [ add a b; sub a b; mul a b; logand a b; logor a b; logxor a b; min a b; max a b ]) (pairs all all);
  each "Int64.div" (list to_string) (fun (a, b) -> [ div a b; rem a b; unsigned_div a b; unsigned_rem a b ]) (pairs all all);
  each "Int64.compare" ints (fun (a, b) -> [ compare a b; unsigned_compare a b; Bool.to_int (equal a b); Bool.to_int (a < b) ]) (pairs all all);
  each "Int64.neg" (list to_string) (fun a -> [ neg a; succ a; pred a; abs a; lognot a; of_int32 (to_int32 a); of_nativeint (to_nativeint a) ]) all;
  each "Int64.to_int" (list id) (fun a -> [ int (to_int a); option int (unsigned_to_int a); exactly (to_float a) ]) all;
  each "Int64.shift" (list to_string) (fun (a, n) -> [ shift_left a n; shift_right a n; shift_right_logical a n ]) (pairs all [ 0; 1; 17; 31; 32; 33; 63 ]);
  each "Int64.of_float" to_string of_float [ 0.9; -2147483648.5; 12345.6; -9.2e18; 5e15; -4294967296.5 ];
  each "Int64.of_string" to_string of_string numerals;
  each "Int64.of_string_opt" (option to_string) of_string_opt [ "1"; "x" ]

let () =
  let open Nativeint in
  let all = [ zero; one; minus_one; max_int; min_int; of_int 7; of_int (-1000); of_int 0x1234_5678_9ABC_DEF; of_int (-0x7654_3210_FED) ] in
  each "Nativeint" (list to_string) (fun (a, b) -> [ add a b; sub a b; mul a b; logand a b; logor a b; logxor a b; min a b; max a b ]) (pairs all all);
  each "Nativeint.div" (list to_string) (fun (a, b) -> [ div a b; rem a b; unsigned_div a b; unsigned_rem a b ]) (pairs all all);
  each "Nativeint.compare" ints (fun (a, b) -> [ compare a b; unsigned_compare a b; Bool.to_int (equal a b); Bool.to_int (a < b) ]) (pairs all all);
  each "Nativeint.neg" (list to_string) (fun a -> [ neg a; succ a; pred a; abs a; lognot a; of_int32 (to_int32 a); of_int size ]) all;
  each "Nativeint.to_int" (list id) (fun a -> [ int (to_int a); option int (unsigned_to_int a); exactly (to_float a) ]) all;
  each "Nativeint.shift" (list to_string) (fun (a, n) -> [ shift_left a n; shift_right a n; shift_right_logical a n ]) (pairs all [ 0; 1; 17; 31; 32; 33; 63 ]);
  each "Nativeint.of_float" to_string of_float [ 0.9; -2147483648.5; 12345.6; -9.2e18; 5e15; -4294967296.5 ];
  each "Nativeint.of_string" to_string of_string numerals;
  each "Nativeint.of_string_opt" (option to_string) of_string_opt [ "1"; "x" ]

let () =
  let all = [ 0.; -0.; 1.; -2.5; 0.3; 8.; 1e300; 5e-324; min_float; max_float; infinity; neg_infinity ] in
  let open Float in
  each "exact floats" (list exactly) (fun x -> [ succ x; pred x; next_after x 1.; copy_sign 2. x; copysign x (-1.); ldexp x 3; ldexp x (-1030); fst (frexp x); of_int (snd (frexp x)); fst (modf x); snd (modf x); fma x x 1.; rem x 2.; Int64.float_of_bits (Int64.bits_of_float x); abs_float x ]) all;
  each "kinds of floats" (list bool) (fun x -> [ is_finite x; is_infinite x; is_integer x; classify_float x = FP_normal; classify_float x = FP_subnormal; classify_float x = FP_zero; classify_float x = FP_nan ]) (nan :: all);
  each "sign_bit" bool sign_bit all;
  each "min_max" (list exactly) (fun (a, b) -> [ fst (min_max a b); snd (min_max a b); min_num a b; max_num a b; fst (min_max_num a b) ]) (pairs [ nan; 0.; -0.; 1. ] [ nan; 0.; -0.; 2. ]);
  each "more functions" (list roughly) (fun x -> [ expm1 x; log1p x; cbrt x; exp2 x; log2 (x +. 1.); acosh (x +. 1.); asinh x; asinh (-.x); atanh (x /. 8.); epsilon; float_of_int (to_int x) ]) [ 0.; 0.25; 1.; 7. ];
  each "of_string" exactly of_string [ "1"; "-1.5e3"; ".5"; "5."; "1_0.0_1"; "+1E-2"; "0x1.8p1"; "0XfF"; " 1"; "1 "; ""; "."; "e1"; "1e"; "1e+"; "inf"; "-Infinity"; "nan"; "1d"; "0x"; "1e999"; "--1" ];
  each "of_string_opt" (list (option exactly)) (fun s -> [ of_string_opt s; float_of_string_opt s ]) [ "1"; "x" ];
  case "conversions" (list id) (fun () -> [ exactly (float_of_string "2"); valid_float_lexem "2"; option bool (bool_of_string_opt "true"); int (lnot 5) ])

let () =
  let open Complex in
  let all = [ one; i; { re = -3.; im = 0.5 }; { re = 0.25; im = -2. }; { re = -4.; im = -0. } ] and show z = roughly z.re ^ " " ^ roughly z.im in
  each "Complex" (list show) (fun z -> [ zero; neg z; conj z; inv z; sqrt z; exp z; log z; polar (norm z +. norm2 z) (arg z) ]) all;
  each "Complex.add" (list show) (fun (y, z) -> [ add y z; sub y z; mul y z; div y z; pow y z ]) (pairs all all)
