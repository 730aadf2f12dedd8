(* Positions, but no lexers. *)

type position = { pos_fname : string; pos_lnum : int; pos_bol : int; pos_cnum : int }

let dummy_pos = { pos_fname = ""; pos_lnum = 0; pos_bol = 0; pos_cnum = -1 }

(* Not supported: type:lexbuf type:lex_tables from_channel from_string from_function set_position
   set_filename with_positions lexeme lexeme_char lexeme_start lexeme_end lexeme_start_p
   lexeme_end_p new_line flush_input sub_lexeme sub_lexeme_opt sub_lexeme_char sub_lexeme_char_opt
   engine new_engine *)

(* Not supported, fields: refill_buff lex_buffer lex_buffer_len lex_abs_pos lex_start_pos
   lex_curr_pos lex_last_pos lex_last_action lex_eof_reached lex_mem lex_start_p lex_curr_p lex_base
   lex_backtrk lex_default lex_trans lex_check lex_base_code lex_backtrk_code lex_default_code
   lex_trans_code lex_check_code lex_code *)
