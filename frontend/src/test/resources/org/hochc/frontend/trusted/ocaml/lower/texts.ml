let places = pairs texts [ -2; -1; 0; 1; 2; 9 ]

let () =
  let open String in
  each "index_from" int (fun (s, i) -> index_from s i ',') places;
  each "rindex_from" int (fun (s, i) -> rindex_from s i ',') places;
  each "index_from_opt" (option int) (fun (s, i) -> index_from_opt s i ',') places;
  each "rindex_from_opt" (option int) (fun (s, i) -> rindex_from_opt s i ',') places;
  each "contains_from" bool (fun (s, i) -> contains_from s i ',') places;
  each "rcontains_from" bool (fun (s, i) -> rcontains_from s i ',') places;
  each "rindex" int (fun s -> rindex s ',' + Option.get (rindex_opt s ',')) texts;
  each "Latin-1" (list id) (fun s -> [ uppercase s; lowercase s; capitalize s; uncapitalize s; copy s ]) ("\233\215\247" :: texts);
  each "String.to_seq" (list id) (fun s -> [ of_seq (to_seq s); of_seq (Seq.map (fun (i, _) -> Char.unsafe_chr (i + 48)) (to_seqi s)) ]) texts;
  case "String on bytes" id (fun () ->
      let b = create 5 in
      fill b 0 5 'a'; unsafe_fill b 4 1 'b'; set b 0 (unsafe_get "c" 0); unsafe_set b 1 'd'; blit "e" 0 b 2 1; unsafe_blit "f" 0 b 3 1;
      of_bytes b ^ bytes (to_bytes "g"));
  case "a copy is another string" bool (fun () -> let s = "a" in s == s && concat "" [ s ] = s)

let () =
  let open Bytes in
  let on name show run = each name show (fun s -> run (of_string s)) texts in
  let at name show run = each name show (fun (s, i) -> run (of_string s) i) places in
  let within name run = each name bytes (fun (s, (i, n)) -> run (of_string s) i n) (pairs texts ranges) in
  at "Bytes.get" char get;
  at "Bytes.set" bytes (fun b i -> let c = copy b in set b i '!'; cat b c);
  each "Bytes.make" bytes (fun n -> cat (make n 'x') (init n (fun i -> Char.chr (seen i)))) [ -1; 0; 2 ];
  within "Bytes.sub" sub;
  within "Bytes.sub_string" (fun b i n -> unsafe_of_string (sub_string b i n));
  within "Bytes.fill" (fun b i n -> fill b i n '!'; b);
  within "Bytes.blit" (fun b i n -> blit b i b 1 n; b);
  within "Bytes.blit_string" (fun b i n -> blit_string "abc" i b 1 n; b);
  within "Bytes.extend" (fun b i n -> let e = extend b i n in if i > 0 || n > 0 then make (length e) '.' else e);
  on "Bytes" (list bytes) (fun b -> [ trim b; escaped b; uppercase_ascii b; lowercase_ascii b; capitalize_ascii b; uncapitalize_ascii b; uppercase b; lowercase b; capitalize b; uncapitalize b; concat b (split_on_char ',' b); concat b []; empty; map Char.uppercase_ascii b; mapi (fun i _ -> Char.chr i) b; of_seq (to_seq b); of_seq (Seq.map snd (to_seqi b)) ]);
  on "Bytes tests" (list bool) (fun b -> [ contains b ','; for_all (( < ) ' ') b; exists (( = ) 'y') b; starts_with ~prefix:(of_string "x") b; ends_with ~suffix:(of_string "a") b; index_opt b ',' = rindex_opt b ','; b == b; length b > 0 && b == copy b ]);
  on "Bytes.iter" int (fun b -> iter (fun c -> p (char c) ()) b; iteri (fun i _ -> ignore (seen i)) b; fold_left (fun n c -> Char.code c - n) 0 b + fold_right (fun c n -> Char.code c - n) b 0);
  on "Bytes.index" int (fun b -> index b ',' * rindex b ',');
  at "Bytes.index_from" ints (fun b i -> [ index_from b i ','; rindex_from b i ',' ]);
  at "Bytes.contains_from" (list bool) (fun b i -> [ contains_from b i ','; rcontains_from b i ','; index_from_opt b i ',' = rindex_from_opt b i ',' ]);
  each "Bytes.compare" ints (fun (a, b) -> let a = of_string a and b = of_string b in [ compare a b; Bool.to_int (equal a b); Bool.to_int ((a, 1) < (b, 0)) ]) (pairs [ ""; "b"; "ab"; "a" ] [ "b"; "abc"; "a" ]);
  case "Bytes.unsafe" id (fun () -> let b = create 4 in unsafe_fill b 0 4 'a'; unsafe_blit_string "bc" 0 b 0 2; unsafe_blit b 0 b 2 1; unsafe_set b 3 (unsafe_get b 1); unsafe_to_string b)

let () =
  let text = "\001\254\131\004\245\006\007\200\009" and places = [ -1; 0; 1; 2; 6; 8; 9 ] in
  let read name show readers x = each name show (fun (read, i) -> read x i) (pairs readers places) in
  let write name writers x = each name bytes (fun (write, i) -> let b = Bytes.of_string text in write b i x; b) (pairs writers places) in
  let add name adders x = each name id (fun add -> let b = Buffer.create 1 in add b x; Buffer.contents b) adders in
  read "String.get" int String.[ get_uint8; get_int8; get_uint16_le; get_uint16_be; get_uint16_ne; get_int16_le; get_int16_be; get_int16_ne ] text;
  read "String.get32" Int32.to_string String.[ get_int32_le; get_int32_be; get_int32_ne ] text;
  read "String.get64" Int64.to_string String.[ get_int64_le; get_int64_be; get_int64_ne ] text;
  read "Bytes.get" int Bytes.[ get_uint8; get_int8; get_uint16_le; get_uint16_be; get_uint16_ne; get_int16_le; get_int16_be; get_int16_ne ] (Bytes.of_string text);
  read "Bytes.get32" Int32.to_string Bytes.[ get_int32_le; get_int32_be; get_int32_ne ] (Bytes.of_string text);
  read "Bytes.get64" Int64.to_string Bytes.[ get_int64_le; get_int64_be; get_int64_ne ] (Bytes.of_string text);
  write "Bytes.set" Bytes.[ set_uint8; set_int8; set_uint16_le; set_uint16_be; set_uint16_ne; set_int16_le; set_int16_be; set_int16_ne ] (-70000);
  write "Bytes.set32" Bytes.[ set_int32_le; set_int32_be; set_int32_ne ] (Int32.of_int (-70000));
  write "Bytes.set64" Bytes.[ set_int64_le; set_int64_be; set_int64_ne ] (Int64.of_int (-7000000000000));
  add "Buffer.add" Buffer.[ add_uint8; add_int8; add_uint16_le; add_uint16_be; add_uint16_ne; add_int16_le; add_int16_be; add_int16_ne ] (-70000);
  add "Buffer.add32" Buffer.[ add_int32_le; add_int32_be; add_int32_ne ] (Int32.of_int (-70000));
  add "Buffer.add64" Buffer.[ add_int64_le; add_int64_be; add_int64_ne ] (Int64.of_int (-7000000000000));
  List.iter (fun u -> add "utf" Buffer.[ add_utf_8_uchar; add_utf_16le_uchar; add_utf_16be_uchar ] (Uchar.of_int u)) [ 65; 0xE9; 0x20AC; 0x1F600 ]

let () =
  let open Buffer in
  let within name run = each name id (fun (i, n) -> let b = of_seq (String.to_seq "abc") in run b i n; contents b) ranges in
  within "Buffer.sub" (fun b i n -> add_string b (sub b i n));
  within "Buffer.nth" (fun b i _ -> add_char b (nth b i));
  within "Buffer.truncate" (fun b i n -> truncate b (i + n));
  within "Buffer.add_substring" (fun b i n -> add_substring b "xyz" i n);
  within "Buffer.add_subbytes" (fun b i n -> add_subbytes b (to_bytes b) i n);
  within "Buffer.blit" (fun b i n -> let c = Bytes.make 2 '.' in blit b i c 0 n; add_bytes b c);
  case "Buffer" id (fun () ->
      let b = create 1 and c = create 1 in
      add_seq b (String.to_seq "ab"); add_buffer b b; add_seq c (to_seq b); add_seq c (Seq.map snd (to_seqi b)); reset b;
      contents c ^ int (length b))

let () =
  let codes = [ -1; 0; 255; 256; 0xD7FF; 0xD800; 0xE000; 0x10FFFF; 0x110000 ] in
  let open Uchar in
  each "Uchar.succ" int (fun n -> to_int (succ (of_int n))) codes;
  each "Uchar.pred" int (fun n -> to_int (pred (of_int n))) codes;
  each "Uchar.to_char" char (fun n -> to_char (of_int n)) codes;
  each "Uchar tests" (list bool) (fun n -> if is_valid n then let u = unsafe_of_int n in [ is_char u; equal u min; compare u max < 0; u == of_int n ] else []) codes;
  case "Uchar" ints (fun () -> [ to_int bom; to_int rep; hash (of_char 'a'); Char.code (unsafe_to_char min) ])

let () =
  let names = [ ""; "."; ".."; "/"; "//"; "a"; "a/"; "/a"; "a//b.c//"; "./a.b.ml"; "../.x"; "a.d/b"; "..a"; "a."; "a..b"; "it's" ] in
  let open Filename in
  each "Filename" (list id) (fun s -> [ basename s; dirname s; extension s; remove_extension s; concat s "b"; quote s; option id (chop_suffix_opt ~suffix:".ml" s) ]) names;
  each "Filename tests" (list bool) (fun s -> [ is_relative s; is_implicit s; check_suffix s "a" ]) names;
  each "chop_extension" id chop_extension names;
  each "chop_suffix" id (fun s -> chop_suffix s ".ml") names;
  case "Filename constants" (list id) (fun () -> [ current_dir_name; parent_dir_name; dir_sep; null ]);
  each "Digest" id Digest.to_hex [ "a"; "0123456789abcde\200" ];
  each "Digest.from_hex" id Digest.from_hex [ "a"; String.make 32 'g'; "00ff10Ab00ff10Ab00ff10Ab00ff10Ab" ];
  each "Digest.substring" unit (fun (i, n) -> ignore (Digest.substring "abc" i n ^ Digest.subbytes (Bytes.make 3 'a') i n ^ Digest.string "")) ranges
