# shellcheck shell=bash
# Finds Kindred's jar, and in a checkout builds it when it is missing or stale. Needs jdk.sh
# and lock.sh.

# Sets jar, given the directory that holds cases/.
find_jar() {
  if [[ ! -f $1/pom.xml ]]; then
    jar=$1/lib/kindred.jar
  else
    jar=$1/target/kindred.jar
    if [[ -z ${KINDRED_NO_BUILD:-} ]] && is_stale "$1"; then
      (build "$1") || exit
    fi
  fi
  [[ -f $jar ]] || die "$jar is missing. Build it with 'mvn package', or unpack the archive again."
}

# A removed source shows in its directory's date. Dates in the future would ask for a build for ever.
# The marker is looked at last: while it exists, the jar may be half written.
is_stale() {
  [[ ! -f $jar ||
    -n $(find "$1/src/main" "$1/pom.xml" -newer "$jar" ! -newermt now -print -quit) ||
    -e $1/target/building ]]
}

# Of ranks that start together, one builds and the others wait.
build() {
  local log=$1/target/build.log
  { mkdir -p -- "$1/target" && : >>"$log"; } ||
    die "Cannot build in $1/target. Use a checkout that you can write to, or the archive."
  wait_for_lock "$1/target/build.pid"
  is_stale "$1" || return 0
  echo "kindred: building, which takes a moment..." >&2
  touch -- "$1/target/building"
  # Removed and not overwritten, so that runs under way keep the jar that they have open.
  rm -f -- "$jar"
  if ! (cd -- "$1" && run_maven -q -Dmaven.test.skip process-test-classes) </dev/null >"$log" 2>&1; then
    tail -n 30 -- "$log" >&2
    die "The build failed; see $log."
  fi
  # A source that was saved during the build must count as newer.
  touch -r "$1/target/building" -- "$jar"
  rm -- "$1/target/building"
}
