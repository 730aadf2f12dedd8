(* The clock, whose readings are left open. *)

type process_times = { tms_utime : float; tms_stime : float; tms_cutime : float; tms_cstime : float }

let time () = Sys.time ()
let gettimeofday () = Sys.time ()
let times () = { tms_utime = time (); tms_stime = time (); tms_cutime = time (); tms_cstime = time () }
let sleep seconds = if seconds < 0 then Internal.unmodelled "a sleep of negative length"
let sleepf seconds = if not (seconds >= 0.) then sleep (-1)
let getpid () = Internal.open_count "the number of the process"
let getenv name = Sys.getenv name

(* Not supported: type:error error_message handle_unix_error environment unsafe_environment
   unsafe_getenv putenv type:process_status type:wait_flag execv execve execvp execvpe fork wait
   waitpid system _exit getppid nice type:file_descr stdin stdout stderr type:open_flag
   type:file_perm openfile close fsync read write single_write write_substring
   single_write_substring in_channel_of_descr out_channel_of_descr descr_of_in_channel
   descr_of_out_channel type:seek_command lseek truncate ftruncate type:file_kind type:stats stat
   lstat fstat isatty map_file unlink rename link realpath type:access_permission chmod fchmod chown
   fchown umask access dup dup2 set_nonblock clear_nonblock set_close_on_exec clear_close_on_exec
   mkdir rmdir chdir getcwd chroot type:dir_handle opendir readdir rewinddir closedir pipe mkfifo
   create_process create_process_env open_process_in open_process_out open_process open_process_full
   open_process_args_in open_process_args_out open_process_args open_process_args_full
   process_in_pid process_out_pid process_pid process_full_pid close_process_in close_process_out
   close_process close_process_full symlink has_symlink readlink select type:lock_command lockf kill
   type:sigprocmask_command sigprocmask sigpending sigsuspend pause mktime alarm utimes
   type:interval_timer type:interval_timer_status getitimer setitimer getuid geteuid setuid getgid
   getegid setgid getgroups setgroups initgroups type:passwd_entry type:group_entry getlogin
   getpwnam getgrnam getpwuid getgrgid type:inet_addr inet_addr_of_string string_of_inet_addr
   inet_addr_any inet_addr_loopback inet6_addr_any inet6_addr_loopback is_inet6_addr
   type:socket_domain type:socket_type type:sockaddr socket domain_of_sockaddr socketpair accept
   bind connect listen type:shutdown_command shutdown getsockname getpeername type:msg_flag recv
   recvfrom send send_substring sendto sendto_substring type:socket_bool_option
   type:socket_int_option type:socket_optint_option type:socket_float_option getsockopt setsockopt
   getsockopt_int setsockopt_int getsockopt_optint setsockopt_optint getsockopt_float
   setsockopt_float getsockopt_error open_connection shutdown_connection establish_server
   type:host_entry type:protocol_entry type:service_entry gethostname gethostbyname gethostbyaddr
   getprotobyname getprotobynumber getservbyname getservbyport type:addr_info
   type:getaddrinfo_option getaddrinfo type:name_info type:getnameinfo_option getnameinfo
   type:terminal_io tcgetattr type:setattr_when tcsetattr tcsendbreak tcdrain type:flush_queue
   tcflush type:flow_action tcflow setsid LargeFile gmtime localtime type:tm *)

(* Not supported, constructors: Unix_error E2BIG EACCES EAGAIN EBADF EBUSY ECHILD EDEADLK EDOM
   EEXIST EFAULT EFBIG EINTR EINVAL EIO EISDIR EMFILE EMLINK ENAMETOOLONG ENFILE ENODEV ENOENT
   ENOEXEC ENOLCK ENOMEM ENOSPC ENOSYS ENOTDIR ENOTEMPTY ENOTTY ENXIO EPERM EPIPE ERANGE EROFS
   ESPIPE ESRCH EXDEV EWOULDBLOCK EINPROGRESS EALREADY ENOTSOCK EDESTADDRREQ EMSGSIZE EPROTOTYPE
   ENOPROTOOPT EPROTONOSUPPORT ESOCKTNOSUPPORT EOPNOTSUPP EPFNOSUPPORT EAFNOSUPPORT EADDRINUSE
   EADDRNOTAVAIL ENETDOWN ENETUNREACH ENETRESET ECONNABORTED ECONNRESET ENOBUFS EISCONN ENOTCONN
   ESHUTDOWN ETOOMANYREFS ETIMEDOUT ECONNREFUSED EHOSTDOWN EHOSTUNREACH ELOOP EOVERFLOW EUNKNOWNERR
   WEXITED WSIGNALED WSTOPPED WNOHANG WUNTRACED O_RDONLY O_WRONLY O_RDWR O_NONBLOCK O_APPEND O_CREAT
   O_TRUNC O_EXCL O_NOCTTY O_DSYNC O_SYNC O_RSYNC O_SHARE_DELETE O_CLOEXEC O_KEEPEXEC SEEK_SET
   SEEK_CUR SEEK_END S_REG S_DIR S_CHR S_BLK S_LNK S_FIFO S_SOCK R_OK W_OK X_OK F_OK F_ULOCK F_LOCK
   F_TLOCK F_TEST F_RLOCK F_TRLOCK SIG_SETMASK SIG_BLOCK SIG_UNBLOCK ITIMER_REAL ITIMER_VIRTUAL
   ITIMER_PROF PF_UNIX PF_INET PF_INET6 SOCK_STREAM SOCK_DGRAM SOCK_RAW SOCK_SEQPACKET ADDR_UNIX
   ADDR_INET SHUTDOWN_RECEIVE SHUTDOWN_SEND SHUTDOWN_ALL MSG_OOB MSG_DONTROUTE MSG_PEEK SO_DEBUG
   SO_BROADCAST SO_REUSEADDR SO_KEEPALIVE SO_DONTROUTE SO_OOBINLINE SO_ACCEPTCONN TCP_NODELAY
   IPV6_ONLY SO_REUSEPORT SO_SNDBUF SO_RCVBUF SO_ERROR SO_TYPE SO_RCVLOWAT SO_SNDLOWAT SO_LINGER
   SO_RCVTIMEO SO_SNDTIMEO AI_FAMILY AI_SOCKTYPE AI_PROTOCOL AI_NUMERICHOST AI_CANONNAME AI_PASSIVE
   NI_NOFQDN NI_NUMERICHOST NI_NAMEREQD NI_NUMERICSERV NI_DGRAM TCSANOW TCSADRAIN TCSAFLUSH TCIFLUSH
   TCOFLUSH TCIOFLUSH TCOOFF TCOON TCIOFF TCION *)

(* Not supported, fields: st_dev st_ino st_kind st_perm st_nlink st_uid st_gid st_rdev st_size
   st_atime st_mtime st_ctime it_interval it_value pw_name pw_passwd pw_uid pw_gid pw_gecos pw_dir
   pw_shell gr_name gr_passwd gr_gid gr_mem h_name h_aliases h_addrtype h_addr_list p_name p_aliases
   p_proto s_name s_aliases s_port s_proto ai_family ai_socktype ai_protocol ai_addr ai_canonname
   ni_hostname ni_service c_ignbrk c_brkint c_ignpar c_parmrk c_inpck c_istrip c_inlcr c_igncr
   c_icrnl c_ixon c_ixoff c_opost c_obaud c_ibaud c_csize c_cstopb c_cread c_parenb c_parodd c_hupcl
   c_clocal c_isig c_icanon c_noflsh c_echo c_echoe c_echok c_echonl c_vintr c_vquit c_verase
   c_vkill c_veof c_veol c_vmin c_vtime c_vstart c_vstop
   tm_sec tm_min tm_hour tm_mday tm_mon tm_year tm_wday tm_yday tm_isdst *)
