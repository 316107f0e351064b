# shellcheck shell=bash
# A lock is a file that only one process can create, and that names its holder. flock will not do:
# macOS lacks it, and parallel file systems often refuse it or honour it only within one host.

# Takes the lock until this shell or subshell exits, or fails if another process holds it.
try_lock() {
  lock=$1
  break_abandoned_lock
  (set -o noclobber && : >"$lock") 2>/dev/null || return 1
  trap 'rm -f -- "$lock"' EXIT
  echo "$$@$HOSTNAME" >>"$lock"
}

# A holder on this host is seen to be dead. One elsewhere gets far longer than a build takes.
break_abandoned_lock() {
  local holder
  holder=$(cat -- "$lock" 2>/dev/null) || return 0
  if [[ $holder == *@"$HOSTNAME" ]] && ! kill -0 "${holder%@*}" 2>/dev/null && [[ ! -d /proc/${holder%@*} ]] ||
    [[ -n $(find "$lock" -mmin +10 2>/dev/null) ]]; then
    # Of all who see this, only one may remove the file, or a new holder's would go too.
    if mkdir -- "$lock.broken" 2>/dev/null; then
      [[ $(cat -- "$lock" 2>/dev/null) != "$holder" ]] || rm -f -- "$lock"
      rmdir -- "$lock.broken"
    fi
  fi
}

wait_for_lock() {
  local tries=0
  until try_lock "$1"; do
    ((++tries != 300)) || echo "kindred: still waiting for another process. If there is none, delete $1*." >&2
    sleep 0.2
  done
}
