# The start script's side of dev.treadmill.cli.Resident, which describes the arrangement.
# shellcheck shell=bash disable=SC2154 # The start script sets command, cache, jar, java and options.

linger=${TREADMILL_LINGER:-180}
[[ $linger =~ ^[0-9]{1,9}$ ]] || {
  echo "treadmill: TREADMILL_LINGER is a number of seconds, or 0, and not '$linger'." >&2
  exit 2
}
record=$cache/resident.$EUID

# Whether a command would do the same there as in a JVM of its own.
suits_resident() {
  ((10#$linger > 0 && BASH_VERSINFO[0] >= 5)) && [[ -w $cache && -r /proc/$$/environ ]] || return
  [[ ${LC_ALL:-} == C.UTF-8 ]] || return
  [[ -z ${TREADMILL_JAVA_OPTS:-}${JAVA_TOOL_OPTIONS:-}${JDK_JAVA_OPTIONS:-}${_JAVA_OPTIONS:-} ]] || return
  case $command in '' | start | node | bench | verify | repair | shim | completion) return 1 ;; esac
  local word
  for word; do
    case $word in -h | --help | -V | --version | --watch* | debug | */dev/* | */proc/*) return 1 ;; esac
  done
}

# Exits with the command's code, or returns if the command still has to be run.
run_in_resident() {
  local pid='' port password answer setting surroundings link reply
  printf -v surroundings '%q %s %s' "$PWD" "$(umask)" "${GROUPS[*]}"
  if [[ -O $record && $record -nt $jar ]]; then
    read -r pid port password answer setting <"$record" || true
  fi
  if ! [[ -n $pid && $setting == "$surroundings" && /proc/$pid/cwd -ef . &&
    /proc/$pid/ns/net -ef /proc/$$/ns/net && /proc/$pid/ns/mnt -ef /proc/$$/ns/mnt ]]; then
    read -r pid port password answer < <(start_resident) || return 0
    (umask 077 && echo "$pid $port $password $answer $surroundings" >"$record.$$" &&
      exec mv -f "$record.$$" "$record") || true
  fi

  { exec {link}<>"/dev/tcp/127.0.0.1/$port"; } 2>/dev/null || {
    rm -f "$record"
    return 0
  }
  trap : PIPE
  if printf '%s\0' "$password" 2>/dev/null 1>&"$link" &&
    read -r -t 5 -u "$link" reply 2>/dev/null && [[ $reply == "$answer" ]]; then
    printf '%s\0' $$ $# "$@" >&"$link"
    relay
  fi
  exec {link}>&-
}

# Apart from the terminal and from every file that the caller has open, which it would keep waiting.
start_resident() {
  local open detach=()
  for open in "/proc/$BASHPID/fd/"*; do
    open=${open##*/}
    ((open <= 2)) || exec {open}>&-
  done
  if command -v setsid >/dev/null; then detach=(setsid); fi
  exec "${detach[@]}" "$java" "${options[@]}" -cp "$jar" dev.treadmill.cli.Resident "$record" \
    "$linger" </dev/null 2>/dev/null
}

relay() {
  local LC_ALL=C kind number text # Lengths are in bytes.
  while read -r -u "$link" kind number; do
    case $kind in
      out | err)
        IFS= read -r -N "$number" -u "$link" text || break
        if [[ $kind == out ]]; then printf %s "$text"; else printf %s "$text" >&2; fi || true
        ;;
      ask)
        if IFS= read -r text; then text+=$'\n'; fi
        printf '%s\0' "$text" >&"$link"
        ;;
      exit) exit "$number" ;;
      decline) return ;;
    esac
  done
  echo "treadmill: the resident process ended before the command did. TREADMILL_LINGER=0 runs without it." >&2
  exit 1
}
